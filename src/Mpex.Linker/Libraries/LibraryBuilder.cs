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
    private readonly Library library;
    private readonly bool replace;
    private readonly List<LibraryMember> members;
    private readonly HashSet<LibraryMember> removed = [];
    private readonly Dictionary<UniqueName, LibraryMember> definers = [];
    private readonly Dictionary<string, Queue<LibraryMember>> oldDataExporters = [];
    private readonly Dictionary<(string Module, string Datum), LibraryMember> dataOfNamedModules = [];

    public LibraryBuilder(Library library, bool replace)
    {
        this.library = library;
        this.replace = replace;
        members = [.. library.Members];
        foreach (var member in members)
        {
            Enter(member);
            foreach (string datum in ReplaceableData(member))
            {
                oldDataExporters.TryAdd(datum, []);
                oldDataExporters[datum].Enqueue(member);
            }
        }
    }

    /// <summary>Where the code of the next module of an executable library must start.</summary>
    public uint NextCodeAddress { get; private set; } = ModuleLinker.FirstCodeAddress;

    /// <param name="member">For an executable library, linked at <see cref="NextCodeAddress"/>.</param>
    /// <param name="source">The file that it came from, for messages.</param>
    /// <exception cref="LibraryException">The library is full, or already defines one of its names.</exception>
    public void Add(LibraryMember member, string source)
    {
        if (members.Count - removed.Count >= library.ModuleLimit)
        {
            throw new LibraryException(LibraryProblem.LibraryFull, $"{library.ModuleLimit}");
        }

        if (replace)
        {
            removed.UnionWith([.. OldExportersOfData(member), .. Clashes(member).Select(clash => clash.Definer)]);
        }

        RefuseClashes(member, source);
        members.Add(member);
        Enter(member);
    }

    /// <summary>Adds a module of another library of the same kind.</summary>
    public void Copy(LibraryMember member, string source) =>
        Add(library.IsExecutable ? LibraryOperations.Move(member, NextCodeAddress) : member, source);

    public Library Build() => library with { Members = [.. members.Where(IsPresent)] };

    private bool IsPresent(LibraryMember member) => !removed.Contains(member);

    private void Enter(LibraryMember member)
    {
        foreach (var name in UniqueNames(member))
        {
            definers[name] = member;
        }

        if (library.IsExecutable)
        {
            NextCodeAddress = Math.Max(NextCodeAddress, LibraryOperations.AddressAfter(member));
            foreach (string datum in ReplaceableData(member))
            {
                dataOfNamedModules[(member.Name, datum)] = member;
            }
        }
    }

    private void RefuseClashes(LibraryMember member, string source)
    {
        if (Clashes(member).FirstOrDefault() is { Definer: not null } clash)
        {
            throw new LibraryException(LibraryProblem.PreviouslyDefined, clash.Name, source);
        }

        foreach (string datum in ReplaceableData(member))
        {
            if (dataOfNamedModules.TryGetValue((member.Name, datum), out var twin) && IsPresent(twin))
            {
                throw new LibraryException(LibraryProblem.IndistinguishableModules, member.Name, datum);
            }
        }
    }

    private IEnumerable<(string Name, LibraryMember Definer)> Clashes(LibraryMember member)
    {
        foreach (var name in UniqueNames(member))
        {
            if (definers.TryGetValue(name, out var definer) && IsPresent(definer))
            {
                yield return (name.Name, definer);
            }
        }
    }

    private IEnumerable<LibraryMember> OldExportersOfData(LibraryMember member)
    {
        foreach (string datum in ReplaceableData(member))
        {
            var exporters = oldDataExporters.GetValueOrDefault(datum);
            while (exporters is not null && exporters.TryDequeue(out var exporter))
            {
                yield return exporter;
                if (library.IsExecutable && IsPresent(exporter))
                {
                    break;
                }
            }

            if (dataOfNamedModules.TryGetValue((member.Name, datum), out var twin))
            {
                yield return twin;
            }
        }
    }

    private static IEnumerable<UniqueName> UniqueNames(LibraryMember member) =>
        from symbol in member.Module.ExportedCode().Concat(member.Module.BlockData())
        where !symbol.IsSecondaryDefinition && !symbol.IsComdat
        select new UniqueName(symbol.Name, symbol.Qualifier, symbol.IsCode);

    // Unrelated modules have common blocks and generated names in common.
    private static IEnumerable<string> ReplaceableData(LibraryMember member) =>
        from symbol in member.Module.ExportedData()
        where !symbol.IsGenerated() && !symbol.IsDuplicateCommon && !symbol.IsComdat && !symbol.IsSecondaryDefinition
        select symbol.Name;

    private sealed record UniqueName(string Name, string? Qualifier, bool IsCode);
}
