// Adding modules to a library. See the Reference under ADDRL and ADDXL, and the Addendum, "Duplicate Data".
//
// A procedure or BLOCK DATA name may be defined once in a library; data may be defined many times. REPLACE removes the
// modules whose names clash, but only after the new one is in, so a full library has no room even for a replacement.
// In an XL, a data universal replaces only the first module that exports it.
//
// Our choice: data replaces only modules that were there before the command, so those of one command keep each other.
using Mpex.Som;

namespace Mpex.Linker.Libraries;

/// <summary>Adds modules one at a time, each in time that does not depend on the size of the library.</summary>
public sealed class LibraryBuilder
{
    /// <summary>No file holds more. To go on would only use up the host's memory.</summary>
    private const int MostBytes = 256 << 20;

    private readonly Library library;
    private readonly bool replace;
    private readonly List<LibraryMember> members = [];
    private readonly HashSet<LibraryMember> removed = [];
    private readonly Dictionary<string, LibraryMember> definers = [];
    private readonly Dictionary<string, Queue<LibraryMember>> oldDataExporters = [];
    private readonly Dictionary<(string Module, string Datum), LibraryMember> dataOfNamedModules = [];
    private long bytes;

    public LibraryBuilder(Library library, bool replace)
    {
        this.library = library.IsExecutable ? library.WithoutLargeGaps() : library;
        this.replace = replace;
        foreach (var member in this.library.Members)
        {
            var names = NamesOf(member);
            Enter(member, names);
            foreach (string datum in names.Data)
            {
                oldDataExporters.TryAdd(datum, []);
                oldDataExporters[datum].Enqueue(member);
            }
        }
    }

    /// <summary>Where the code of the next module of an executable library must start.</summary>
    public uint NextCodeAddress { get; private set; } = ModuleLinker.FirstCodeAddress;

    /// <summary>The modules that have been added and are still there, which end the library.</summary>
    public int AddedCount => members.Skip(library.Members.Count).Count(IsPresent);

    /// <param name="member">For an executable library, linked at <see cref="NextCodeAddress"/>.</param>
    /// <param name="source">The file that it came from, for messages.</param>
    /// <exception cref="LibraryException">The library is full, or already defines one of its names.</exception>
    public void Add(LibraryMember member, string source)
    {
        if (members.Count - removed.Count >= library.ModuleLimit)
        {
            throw new LibraryException(LibraryProblem.LibraryFull, $"{library.ModuleLimit}");
        }

        var names = NamesOf(member);
        if (replace)
        {
            OldExportersOf(names.Data).ForEach(Remove);
        }

        foreach (var symbol in names.Unique)
        {
            var definer = definers.GetValueOrDefault(KeyOf(symbol));
            SettleClash(definer, LibraryProblem.PreviouslyDefined, symbol.Name, source);
        }

        foreach (string datum in names.Data)
        {
            var twin = dataOfNamedModules.GetValueOrDefault((member.Name, datum));
            SettleClash(twin, LibraryProblem.IndistinguishableModules, member.Name, datum);
        }

        Enter(member, names);
        if (bytes > MostBytes)
        {
            throw new LibraryException(LibraryProblem.FileFull);
        }
    }

    /// <summary>Adds a module of another library of the same kind.</summary>
    public void Copy(LibraryMember member, string source) =>
        Add(library.IsExecutable ? LibraryOperations.Move(member, NextCodeAddress) : member, source);

    public Library Build() => library with { Members = [.. members.Where(IsPresent)] };

    private static Names NamesOf(LibraryMember member)
    {
        var module = member.Module;
        var unique = module.ExportedCode().Concat(module.BlockData()).Where(symbol => !MayRepeat(symbol));

        // Unrelated modules have common blocks and generated names in common.
        var data =
            from symbol in module.ExportedData()
            where !MayRepeat(symbol) && !symbol.IsDuplicateCommon && !symbol.IsGenerated()
            select symbol.Name;
        return new Names([.. unique], [.. data]);
    }

    private static bool MayRepeat(Symbol symbol) => symbol.IsSecondaryDefinition || symbol.IsComdat;

    /// <summary>Nearly every symbol is an unqualified procedure, whose name will do.</summary>
    private static string KeyOf(Symbol symbol) => symbol is { IsCode: true, Qualifier: null }
        ? symbol.Name
        : $"{symbol.Name}\0{symbol.Qualifier}\0{symbol.IsCode}";

    private bool IsPresent(LibraryMember member) => !removed.Contains(member);

    private void Remove(LibraryMember member) => bytes -= removed.Add(member) ? member.Bytes.Length : 0;

    private void SettleClash(LibraryMember? old, LibraryProblem problem, string firstInsert, string secondInsert)
    {
        if (old is not null && IsPresent(old))
        {
            Remove(replace ? old : throw new LibraryException(problem, firstInsert, secondInsert));
        }
    }

    private void Enter(LibraryMember member, Names names)
    {
        members.Add(member);
        bytes += member.Bytes.Length;
        foreach (var symbol in names.Unique)
        {
            definers[KeyOf(symbol)] = member;
        }

        if (library.IsExecutable)
        {
            NextCodeAddress = Math.Max(NextCodeAddress, LibraryOperations.AddressAfter(member));
            foreach (string datum in names.Data)
            {
                dataOfNamedModules[(member.Name, datum)] = member;
            }
        }
    }

    /// <summary>All of them in an RL. In an XL, the first of each datum that is still there.</summary>
    private List<LibraryMember> OldExportersOf(List<string> data)
    {
        List<LibraryMember> found = [];
        foreach (string datum in data)
        {
            var exporters = oldDataExporters.GetValueOrDefault(datum);
            while (exporters is not null && exporters.TryDequeue(out var exporter))
            {
                found.Add(exporter);
                if (library.IsExecutable && IsPresent(exporter))
                {
                    break;
                }
            }
        }

        return found;
    }

    /// <param name="Unique">What the library may define only once.</param>
    /// <param name="Data">The initialized data by which the module replaces others.</param>
    private sealed record Names(List<Symbol> Unique, List<string> Data);
}
