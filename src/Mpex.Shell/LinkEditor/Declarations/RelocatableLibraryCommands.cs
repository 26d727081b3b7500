using Mpex.Shell.LinkEditor.Commands;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using static Mpex.Shell.LinkEditor.Declarations.CommonParameters;
using static Mpex.Shell.LinkEditor.Syntax.EditorParameters;

namespace Mpex.Shell.LinkEditor.Declarations;

/// <summary>The commands for relocatable libraries. See the Reference, chapter 5.</summary>
internal static class RelocatableLibraryCommands
{
    private static readonly LibraryCommands Shared = new(LibraryKind.Relocatable);

    private static readonly Parameter Library = Value("RL", "rl_file", "The library. Default: the current RL.");

    private static readonly Parameter Source =
        Value("FROM", "source_file", "The library to read. Default: the current RL.");

    private static readonly Parameter Destination =
        Value("TO", "dest_file", "The library to add to, which is built if it is missing. Default: the current RL.");

    private static readonly IReadOnlyList<Parameter> Visibility =
    [
        Names("ENTRY", "entry_name", "A procedure that the library defines. Letter case counts."),
        Switch("ALL", "Every procedure of the library."),
        Library,
        Names("DATA", "data_name", "A variable or storage request, in each module that has it. Letter case counts."),
        Switch("ALL_DATA", "Every exported variable and storage request of the library."),
    ];

    public static IReadOnlyList<EditorCommand> All { get; } =
    [
        new("BUILDRL", "Builds an empty relocatable library and makes it the current RL.", Shared.Build)
        {
            Parameters =
            [
                Value("RL", "rl_file", "The new file.").AsRequired(),
                Value("LIMIT", "max_modules", "The most modules that it may hold, up to 400000. Default: 2000."),
            ],
            Examples = [new("BUILDRL NEWRL;LIMIT=50", "Builds NEWRL, for at most 50 modules.")],
        },
        new("ADDRL", "Adds the modules of object files to a relocatable library.", RelocatableLibraries.Add)
        {
            Parameters =
            [
                Names("FROM", "source_file", "The NMOBJ files. COPYRL takes modules from another RL.").AsRequired(),
                Destination, Merge, MergeLibraries, Show, Replace,
            ],
            Examples =
            [
                new("ADDRL FROM=SUBOBJ;TO=MYRL;REPLACE", "Puts a new version of a module in place of the old."),
                new("ADDRL MAINOBJ,ONERL;MERGE;RL=MYRL", "Adds MAINOBJ and what it needs from MYRL as one module."),
            ],
        },
        new("CLEANRL", "Rebuilds the tables of a relocatable library, or changes its limit.", Shared.Clean)
        {
            Parameters = [Library, Compact, NewLimit],
            Examples = [new("CLEANRL MYRL;LIMIT=5000", "Makes room for 5000 modules.")],
        },
        new("COPYRL", "Copies modules from one relocatable library to another.", Shared.Copy)
        {
            Parameters = [.. Selection, Source, Destination, Replace],
            Notes = "With nothing selected, it copies every module.",
            Examples = [new("COPYRL ENTRY=gcd;FROM=MYRL;TO=OTHERRL", "Copies the module that defines gcd.")],
        },
        new("EXTRACTRL", "Copies modules of a relocatable library to a new object file.", RelocatableLibraries.Extract)
        {
            Parameters =
            [
                .. Selection, Source,
                Value("TO", "object_file", "The object file, which must not exist. Default: $NEWPASS."),
            ],
            Notes = "With nothing selected, it copies every module. The library keeps them.",
            Examples = [new("EXTRACTRL ENTRY=gcd;FROM=MYRL;TO=GCDOBJ", "Makes an object file of one module.")],
        },
        new("HIDERL", "Hides symbols of a relocatable library from the loader.", RelocatableLibraries.Hide)
        {
            Parameters = Visibility,
            Notes = "Name at least one of ENTRY, ALL, DATA and ALL_DATA. A hidden symbol links as before, but the "
                + "XL module or program that it goes into does not export it.",
            Examples = [new("HIDERL ENTRY=gcd;RL=MYRL", "Keeps gcd private to any XL module made from MYRL.")],
        },
        new("REVEALRL", "Undoes HIDERL.", RelocatableLibraries.Reveal)
        {
            Parameters = Visibility,
            Notes = "Name at least one of ENTRY, ALL, DATA and ALL_DATA.",
            Examples = [new("REVEALRL ;ALL;ALL_DATA;RL=MYRL", "Leaves nothing hidden in MYRL.")],
        },
        new("LISTRL", "Lists the modules and symbols of a relocatable library on LINKLIST.", ListCommands.ListRl)
        {
            Parameters = [Library, .. Selection, .. SymbolClasses],
            Notes = "With nothing selected, it lists every module. The symbols are chosen as for LISTOBJ.",
            Examples = [new("LISTRL MYRL;ENTRYSYM", "Shows the procedures of each module.")],
        },
        new("PURGERL", "Deletes modules from a relocatable library.", Shared.Purge)
        {
            Parameters = [.. Selection, Library],
            Notes = "At least one selection is needed.",
            Examples = [new("PURGERL ENTRY=gcd;RL=MYRL", "Deletes the whole module that defines gcd.")],
        },
        new("RL", "Makes an existing relocatable library the current RL.", Shared.Choose)
        {
            Parameters = [Value("RL", "rl_file", "The library. You need read and write access to it.").AsRequired()],
            Examples = [new("RL MYRL", "Later commands use MYRL unless they name another library.")],
        },
        new("SHOWRL", "Shows the name of the current RL.", Shared.Show)
        {
            Examples = [new("SHOWRL", "Shows the library last named by RL or BUILDRL.")],
        },
    ];
}
