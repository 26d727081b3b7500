using Mpex.Files;
using Mpex.Shell.LinkEditor.Listings;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>LINK and ALTPROG.</summary>
internal static class Programs
{
    /// <summary>From this many input files on, a link is worth memory of its own.</summary>
    private const int ManyFiles = 200;

    public static void Link(Editor editor, Arguments arguments)
    {
        var linking = new Linking(editor, arguments);
        string destination = arguments.Value("TO") ?? EditorFiles.NewPass;
        var (given, libraries) = (arguments.Values("FROM"), arguments.Values("RL"));
        var header = ReadHeader(editor, arguments, Expand(arguments.Values("XL")), destination);
        linking.Attempt(() =>
        {
            var sources = given.Count > 0 ? Expand(given) : [EditorFiles.OldPass];
            var searched = Expand(libraries);
            linking.RefuseCompatibilityMode(header.Libraries.Append(destination));
            if (editor.Files.FindOld(destination) is { } old)
            {
                EditorFiles.DemandCode(destination, old, FileCodes.NmPrg);
            }

            // The reservation holds for the whole host process, so it is not for a session that has company.
            if (sources.Count >= ManyFiles && editor.Session.System.Jobs.Snapshot().Length == 1)
            {
                LinkMemory.Reserve();
            }

            var module = linking.LinkProgram(sources, searched, header.EntryName);
            var program = new Library(IsExecutable: true, ModuleLimit: 1)
            {
                Program = header,
                Members = [new LibraryMember(module)],
            };
            if (arguments.Has("MAP"))
            {
                string name = EditorFiles.DisplayName(destination);
                editor.ListFile.Write(Listing.OfProgram(name, program, SymbolFilter.Usual));
            }

            editor.Files.CreateOrReplace(destination, FileCodes.NmPrg, editor.Serialize(program));
        });

        List<string> Expand(List<string> names) => editor.Files.Expand(names, EditorMessage.BinaryIndirectFileInLink);
    }

    public static void Alter(Editor editor, Arguments arguments)
    {
        var names = arguments.Values("PROG") is [_, ..] listed ? editor.Files.Expand(listed) : [EditorFiles.OldPass];
        if (names.Count == 0)
        {
            throw new EditorException(EditorMessage.MissingParameter, "PROG");
        }

        var given = ReadHeader(editor, arguments, editor.Files.Expand(arguments.Values("XL")), names[0]);
        var files = names.Select(name => editor.Files.Read(name, FileCodes.NmPrg)).DistinctBy(file => file.Label);
        editor.Files.Update([.. files.Select(file => (file, Altered(file.ReadLibrary())))]);

        byte[] Altered(Library program)
        {
            DemandEntry(program.Members[0].Module, given.EntryName);
            var header = RunDefaults.Alter(program.Program ?? new ProgramHeader(), given, arguments);
            return editor.Serialize(program with { Program = header });
        }
    }

    private static ProgramHeader ReadHeader(Editor editor, Arguments arguments, List<string> list, string program) =>
        RunDefaults.Read(arguments, RunDefaults.LibraryNames(editor.Files, list, program, EditorMessage.InvalidXlName));

    private static void DemandEntry(SomModule program, string? name)
    {
        if (name is not null && !program.Symbols.Any(symbol => symbol.IsProgramEntry && symbol.Name == name))
        {
            throw new EditorException(EditorMessage.EntryNotFound);
        }
    }
}
