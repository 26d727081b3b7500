using Mpex.Files;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Linker;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>What LINK, ADDXL and ADDRL have in common: the options of a link, its files, and its messages.</summary>
internal sealed class Linking
{
    private const string ProgramEnvironment = "NRT0.LIB.SYS";
    private const string LibraryEnvironment = "XL0.LIB.SYS";
    private const string Millicode = "MILLI.LIB.SYS";

    private readonly Editor editor;
    private readonly Arguments arguments;
    private readonly LinkRequest options;
    private readonly Dictionary<InputLibrary, InputFile> libraryFiles = [];

    public Linking(Editor editor, Arguments arguments)
    {
        this.editor = editor;
        this.arguments = arguments;
        options = new LinkRequest([])
        {
            ParameterCheck = arguments.Level("PARMCHECK", EditorMessage.IllegalParmCheck) ?? 3,
            PrivilegeLevel = arguments.Level("PRIVLEV", EditorMessage.IllegalPrivilegeLevel),
            XLeast = arguments.Level("XLEAST", EditorMessage.IllegalXLeast),
            StripsDebugInformation = arguments.Has("NODEBUG"),
            SharesData = arguments.Has("SHARE") || IsTrue(editor.Session.Variables["LKSHAREDATA"]),
            Time = editor.Session.System.Clock.GetUtcNow(),
        };
    }

    public bool SharesData => options.SharesData;

    /// <summary>The RL= list of ADDRL or ADDXL.</summary>
    public List<string> LibrariesToMerge() => arguments.Has("MERGE") || arguments.Values("RL").Count == 0
        ? editor.Files.Expand(arguments.Values("RL"))
        : throw new EditorException(EditorMessage.SearchWithoutMerge);

    /// <summary>Does work whose every error ends in LINK FAILED.</summary>
    public void Attempt(Action work)
    {
        try
        {
            editor.Attempt(work);
        }
        catch (LinkFailedException)
        {
            // The linker's own messages have said why.
        }

        if (editor.Status.CommandHasFailed)
        {
            editor.Status.Report(EditorMessage.LinkFailed);
        }
    }

    public void RefuseCompatibilityMode(IEnumerable<string> names)
    {
        if (SharesData && names.FirstOrDefault(editor.Files.IsCompatibilityMode) is { } name)
        {
            throw new EditorException(EditorMessage.CompatibilityModeFile, EditorFiles.DisplayName(name));
        }
    }

    /// <summary>The FROM= files, each an object file or a relocatable library.</summary>
    public List<InputFile> ReadSources(List<string> names, EditorMessage wrongCode) => names.Count > 0
        ? Read(names, wrongCode, FileCodes.NmObj, FileCodes.NmRl)
        : throw new EditorException(EditorMessage.NoModules);

    public SomModule LinkProgram(List<string> sources, List<string> searched, string? entry)
    {
        var inputs = editor.Files.InSnapshot(() => StreamSources(sources));
        var request = Request([.. searched, Millicode], ProgramEnvironment) with
        {
            Modules = Demand(inputs.Modules),
            InputBytes = inputs.Bytes,
            Entry = entry,
        };
        return Finish(ModuleLinker.LinkProgram(request));
    }

    /// <summary>A function that links modules at a code address. The libraries are read once for all calls.</summary>
    public Func<IReadOnlyList<InputModule>, uint, SomModule> LibraryModuleLinker(List<string> searched)
    {
        var request = Request([.. searched, Millicode], LibraryEnvironment);
        return (modules, address) =>
            Finish(ModuleLinker.LinkLibraryModule(request with { Modules = modules }, address));
    }

    public SomModule Merge(List<InputModule> modules, List<string> searched) =>
        Finish(ModuleLinker.Merge(options with { Modules = Demand(modules), Libraries = ReadLibraries(searched) }));

    public void Show(string module, string file)
    {
        if (arguments.Has("SHOW"))
        {
            editor.WriteLine($"INCLUDING {module} FROM {file}");
        }
    }

    private ModuleStream StreamSources(List<string> names)
    {
        var stream = new ModuleStream();
        foreach (string[] batch in names.Chunk(ModuleStream.BatchSize).DefaultIfEmpty([]))
        {
            stream.Add(ReadSources([.. batch], EditorMessage.NotLinkable));
        }

        return stream;
    }

    private LinkRequest Request(List<string> searched, string environment) => options with
    {
        Libraries = ReadLibraries(searched),
        Environment = [.. editor.Files.Read(environment, FileCodes.NmObj).ReadModules()],
    };

    private List<InputLibrary> ReadLibraries(List<string> names) =>
        Read(names, EditorMessage.NotARelocatableLibrary, FileCodes.NmRl).ConvertAll(file =>
        {
            var library = new InputLibrary(file.Name, file.OpenLibrary());
            libraryFiles[library] = file;
            return library;
        });

    private List<InputFile> Read(List<string> names, EditorMessage wrongCode, params int[] codes)
    {
        var files = editor.Files.ReadAll(names);
        if (files.Find(file => !codes.Contains(file.Code)) is { } wrong)
        {
            RefuseCompatibilityMode([wrong.Designator]);
            throw new EditorException(wrongCode, wrong.Name);
        }

        return files;
    }

    private SomModule Finish(LinkResult result)
    {
        foreach (var merged in result.Merged)
        {
            Show(merged.Name, merged.File);
        }

        foreach (var message in result.Messages)
        {
            editor.Status.Report(message);
        }

        if (result.Damage is { } damage)
        {
            throw libraryFiles[damage.Library].Damaged(damage.Cause);
        }

        var module = result.Module ?? throw new LinkFailedException();
        if (module.Executable is not null && !editor.Session.Identity.Has(Capabilities.SM)
            && module.Symbols.Any(symbol => symbol.IsEntryPoint && symbol.PrivilegeLevel == 0))
        {
            throw new EditorException(EditorMessage.NeedsSystemManager, module.Name ?? "");
        }

        return module;
    }

    // The string "TRUE" is as plain a wish as the Boolean.
    private static bool IsTrue(CiValue? value) => "TRUE".Equals(value?.ToString(), StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<InputModule> Demand(IEnumerable<InputModule> modules) =>
        modules.Any() ? modules : throw new EditorException(EditorMessage.NoModules);

    /// <summary>Leaves a link whose errors have been reported.</summary>
    private sealed class LinkFailedException : Exception;
}
