using Mpex.Shell.LinkEditor.Commands;
using Mpex.Shell.LinkEditor.Syntax;
using static Mpex.Shell.LinkEditor.Declarations.CommonParameters;
using static Mpex.Shell.LinkEditor.Syntax.EditorParameters;

namespace Mpex.Shell.LinkEditor.Declarations;

/// <summary>The commands for object and program files. See the Reference, chapter 4.</summary>
internal static class ProgramCommands
{
    public static EditorCommand Link { get; } = new("LINK", "Links modules into a program file.", Programs.Link)
    {
        Parameters =
        [
            Names("FROM", "source_file", "Object files and RLs, all of whose modules are linked. Default: $OLDPASS."),
            Value("TO", "dest_file", "The program file. If it exists it must be an NMPRG. Default: $NEWPASS."),
            Names("RL", "rl_file",
                "Relocatable libraries that give the modules still needed. Each is searched once, in order, so "
                + "name one again if a later one calls back into it."),
            Libraries, Capabilities, StackSize, HeapSize, Unsat, ParmCheck, PrivilegeLevel, Priority, MaxPriority,
            ProgramEntry, NoDebug,
            Switch("MAP", "Writes the program's symbols to LINKLIST, as LISTPROG does."),
            Show, Share,
        ],
        Notes = "NRT0.LIB.SYS is linked first and MILLI.LIB.SYS is searched last. A procedure that no module "
            + "defines is left for the loader to find in an XL. The CI has this command too, as :LINK.",
        Examples =
        [
            new("LINK FROM=MAINOBJ,SUBOBJ;TO=PROG;RL=MYRL", "Links two objects, with what they need from MYRL."),
            new("LINK MAINOBJ,PROG,MYRL,MYXL;SHARE;MAP", "Positional form. PROG will share its data with MYXL."),
        ],
    };

    public static IReadOnlyList<EditorCommand> All { get; } =
    [
        Link,
        new("ALTPROG", "Changes the defaults that program files give to :RUN.", Programs.Alter)
        {
            Parameters =
            [
                Names("PROG", "file", "The program files. Default: $OLDPASS."),
                .. new[] { Libraries, Capabilities, StackSize, HeapSize, Unsat, ProgramEntry, Priority, MaxPriority }
                    .Select(each => each with { MayStandAlone = true }),
            ],
            Notes = "A field that is not named keeps its value. A keyword with no value, or with \"\", sets its "
                + "field back to the default.",
            Examples =
            [
                new("ALTPROG PROG;NMSTACK=400000;CAP=IA,BA,PH", "Gives PROG more stack and process handling."),
                new("ALTPROG PROG;XL=\"\"", "Empties its list of libraries."),
            ],
        },
        new("LISTOBJ", "Lists the symbols of an object file on LINKLIST.", ListCommands.ListObject)
        {
            Parameters = [Value("OBJFILE", "object_file", "The NMOBJ file.").AsRequired(), .. SymbolClasses],
            Notes = "With no class named, it lists entry points, imported procedures, exported data, storage "
                + "requests and module names.",
            Examples = [new("LISTOBJ MAINOBJ;CODE", "Shows which procedures MAINOBJ calls.")],
        },
        new("LISTPROG", "Lists the header and symbols of a program file on LINKLIST.", ListCommands.ListProgram)
        {
            Parameters = [Value("PROG", "program_file", "The NMPRG file.").AsRequired(), .. LinkedSymbolClasses],
            Notes = "Values are code addresses, offsets from the data pointer (dp+), DXRT slots (dp-) and XRT "
                + "entries (lp+).",
            Examples = [new("LISTPROG PROG;STUB", "Shows what the loader must find for PROG.")],
        },
    ];
}
