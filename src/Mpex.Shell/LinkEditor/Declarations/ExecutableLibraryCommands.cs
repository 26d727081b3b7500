using Mpex.Shell.LinkEditor.Commands;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using static Mpex.Shell.LinkEditor.Declarations.CommonParameters;
using static Mpex.Shell.LinkEditor.Syntax.EditorParameters;

namespace Mpex.Shell.LinkEditor.Declarations;

/// <summary>The commands for executable libraries. See the Reference, chapter 6, and the Addendum.</summary>
internal static class ExecutableLibraryCommands
{
    private static readonly LibraryCommands Shared = new(LibraryKind.Executable);

    private static readonly Parameter Library = Value("XL", "xl_file", "The library. Default: the current XL.");

    private static readonly Parameter Destination =
        Value("TO", "dest_file", "The library to add to, which is built if it is missing. Default: the current XL.");

    private static readonly Parameter DataItem = Names("DATA_ITEM", "data_name",
        "Selects every module that exports this variable or storage request. Letter case counts.").ByKeywordOnly();

    public static IReadOnlyList<EditorCommand> All { get; } =
    [
        new("BUILDXL", "Builds an empty executable library and makes it the current XL.", Shared.Build)
        {
            Parameters =
            [
                Value("XL", "xl_file", "The new file.").AsRequired(),
                Value("LIMIT", "max_modules", "The most modules that it may hold, up to 400000. Default: 500."),
                Dependents,
            ],
            Examples = [new("BUILDXL NEWXL;LIB=MYXL.PUB.DEMO", "Builds NEWXL. Loading it will load MYXL too.")],
        },
        new("ADDXL", "Links modules and adds them to an executable library.", ExecutableLibraries.Add)
        {
            Parameters =
            [
                Names("FROM", "source_file", "Object files and RLs.").AsRequired(),
                Destination, Merge, MergeLibraries, Show, ParmCheck, PrivilegeLevel,
                Value("XLEAST", "xleast_level",
                    "The least privileged level, 0 to 3, that may call the procedures. Default: as compiled."),
                Switch("MAP", "Writes the new modules' symbols to LINKLIST, as LISTXL does."),
                Replace, .. Selection, NoDebug, Share, Data,
            ],
            Notes = "Without MERGE each module is linked alone, and the loader binds the calls between them. "
                + "Selection applies to the RLs in FROM=, and DATA= counts only when data is shared. XL0.LIB.SYS "
                + "is linked first and MILLI.LIB.SYS is searched last.",
            Examples =
            [
                new("ADDXL FROM=SUBOBJ;TO=MYXL;REPLACE;SHARE", "Replaces a module with one that shares its data."),
                new("ADDXL MYRL,OTHERXL;MERGE;ENTRY=gcd", "Adds the module of MYRL that defines gcd."),
            ],
        },
        new("ALTXL", "Changes the dependent libraries of an executable library.", ExecutableLibraries.Alter)
        {
            Parameters = [Value("XL", "xl_file", "The library.").AsRequired(), Dependents.AsRequired()],
            Examples = [new("ALTXL MYXL;LIB=BASEXL.PUB.DEMO,UTILXL.PUB.DEMO", "Replaces the list with these two.")],
        },
        new("CLEANXL", "Rebuilds the tables of an executable library, or changes its limit.", Shared.Clean)
        {
            Parameters = [Library, Compact, NewLimit],
            Examples = [new("CLEANXL MYXL", "Closes the gaps that purged modules left in its code space.")],
        },
        new("COPYXL", "Copies modules from one executable library to another.", Shared.Copy)
        {
            Parameters =
            [
                .. Selection,
                Value("FROM", "source_file", "The library to read. Default: the current XL."),
                Destination, Replace, Data,
            ],
            Notes = "With nothing selected, it copies every module. The list of dependent libraries is not copied.",
            Examples = [new("COPYXL ENTRY=gcd;FROM=MYXL;TO=OTHERXL", "Copies the module that exports gcd.")],
        },
        new("LISTXL", "Lists the modules and symbols of an executable library on LINKLIST.", ListCommands.ListXl)
        {
            Parameters =
            [
                Library, .. Selection, .. LinkedSymbolClasses,
                DataItem,
            ],
            Notes = "With nothing selected, it lists every module. The symbols are shown as for LISTPROG.",
            Examples = [new("LISTXL MYXL;DATA;VALUE", "Shows each module's data in the order of its addresses.")],
        },
        new("PURGEXL", "Deletes modules from an executable library.", Shared.Purge)
        {
            Parameters = [.. Selection, Library, Data],
            Notes = "At least one selection is needed.",
            Examples = [new("PURGEXL ENTRY=gcd;XL=MYXL", "Deletes the whole module that exports gcd.")],
        },
        new("XL", "Makes an existing executable library the current XL.", Shared.Choose)
        {
            Parameters = [Value("XL", "xl_file", "The library.").AsRequired()],
            Examples = [new("XL MYXL", "Later commands use MYXL unless they name another library.")],
        },
        new("SHOWXL", "Shows the name of the current XL.", Shared.Show)
        {
            Examples = [new("SHOWXL", "Shows the library last named by XL or BUILDXL.")],
        },
    ];
}
