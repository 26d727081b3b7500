using Mpex.Files;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>The parameters of LINK and ALTPROG that a program file keeps as defaults for :RUN.</summary>
internal static class RunDefaults
{
    private const int HighestPriority = 100;
    private const int LowestPriority = 255;

    private static readonly ProgramCapabilities[] Capabilities =
    [
        ProgramCapabilities.BA, ProgramCapabilities.IA, ProgramCapabilities.PM, ProgramCapabilities.MR,
        ProgramCapabilities.DS, ProgramCapabilities.PH, ProgramCapabilities.PS,
    ];

    /// <summary>The fields as the command gives them. One that is left out or empty has its default.</summary>
    /// <param name="libraries">The XL= list, with indirect files expanded.</param>
    public static ProgramHeader Read(Arguments arguments, IReadOnlyList<string> libraries) => new()
    {
        Libraries = libraries,
        Capabilities = ReadCapabilities(arguments.Values("CAP")),
        StackSize = arguments.Number("NMSTACK", 0, int.MaxValue, EditorMessage.IllegalStackSize) ?? 0,
        HeapSize = arguments.Value("NMHEAP") == "-1"
            ? 0
            : arguments.Number("NMHEAP", 1, int.MaxValue, EditorMessage.IllegalHeapSize) ?? 0,
        UnsatName = arguments.SymbolName("UNSAT"),
        EntryName = arguments.SymbolName("ENTRY"),
        Priority = ReadPriority(arguments, "PRI", EditorMessage.IllegalPriority),
        MaxPriority = ReadPriority(arguments, "MAXPRI", EditorMessage.IllegalMaxPriority),
    };

    /// <summary>The old header, with the given one's value in each field whose keyword the command names.</summary>
    public static ProgramHeader Alter(ProgramHeader old, ProgramHeader given, Arguments arguments)
    {
        return old with
        {
            Libraries = Source("XL").Libraries,
            Capabilities = Source("CAP").Capabilities,
            StackSize = Source("NMSTACK").StackSize,
            HeapSize = Source("NMHEAP").HeapSize,
            UnsatName = Source("UNSAT").UnsatName,
            EntryName = Source("ENTRY").EntryName,
            Priority = Source("PRI").Priority,
            MaxPriority = Source("MAXPRI").MaxPriority,
        };

        ProgramHeader Source(string keyword) => arguments.Has(keyword) ? given : old;
    }

    /// <summary>
    /// Names for the loader. Only their form is checked, since they are completed when the file is loaded.
    /// </summary>
    /// <param name="holder">The program or library that is to hold the list.</param>
    public static List<string> LibraryNames(EditorFiles files, List<string> names, string holder, EditorMessage invalid)
    {
        if (names.Sum(name => name.Length + 1L) > SomLimits.NameLength)
        {
            throw new EditorException(EditorMessage.ListTooLong, EditorFiles.DisplayName(holder), $"{names[0]},...")
            {
                Detail = $"a list of libraries has at most {SomLimits.NameLength} characters",
            };
        }

        return names.Find(name => !files.IsValidName(name)) is { } malformed
            ? throw new EditorException(invalid, malformed)
            : names.ConvertAll(name => FilePath.IsHfsSyntax(name) ? name : name.ToUpperInvariant());
    }

    public static string Describe(ProgramCapabilities capabilities) =>
        string.Join(", ", Capabilities.Where(each => capabilities.HasFlag(each)));

    public static string DescribePriority(byte priority) => priority == 0 ? "" : ((QueuePriority)priority).ToString();

    private static ProgramCapabilities ReadCapabilities(List<string> names)
    {
        var capabilities = names.Count == 0 ? new ProgramHeader().Capabilities : ProgramCapabilities.None;
        foreach (string name in names)
        {
            string word = name.ToUpperInvariant();
            var found = Array.Find(Capabilities, each => each.ToString() == word);
            capabilities |= found != ProgramCapabilities.None
                ? found
                : throw new EditorException(EditorMessage.IllegalCapability);
        }

        return capabilities;
    }

    private static byte ReadPriority(Arguments arguments, string keyword, EditorMessage illegal) =>
        arguments.Value(keyword) is [>= 'A', _] name && Enum.TryParse(name, ignoreCase: true, out QueuePriority queue)
            ? (byte)queue
            : (byte)(arguments.Number(keyword, HighestPriority, LowestPriority, illegal) ?? 0);
}
