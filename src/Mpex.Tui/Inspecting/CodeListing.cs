using System.Buffers.Binary;
using Mpex.Kernel.Symbols;
using Mpex.PaRisc.Instructions;
using Mpex.Som;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Inspecting;

/// <summary>
/// A module's code with its labels, the stubs that the linker added, and the fixups that are still to be applied.
/// </summary>
internal sealed class CodeListing
{
    private readonly SomModule module;
    private readonly List<StubRun> stubs = [];
    private readonly uint[] stubStarts;

    public CodeListing(SomModule module)
    {
        this.module = module;
        ReadStubTable();
        stubs.Sort((one, other) => one.Start.CompareTo(other.Start));
        stubStarts = [.. stubs.Select(run => run.Start)];
    }

    /// <summary>A label's subject is its name.</summary>
    public IEnumerable<Row> Rows()
    {
        var symbols = module.Symbols.Where(symbol => symbol.IsCode && symbol.Scope != SymbolScope.Unsatisfied).ToList();

        // Until they are linked, subspaces may all start at the same address.
        bool isLinked = module.Executable is not null;
        var labels = symbols.ToLookup(symbol => (Subspace: isLinked ? 0 : symbol.Info, symbol.Address));
        foreach (var (index, subspace) in module.Subspaces.Index().Where(each => HoldsInstructions(each.Item)))
        {
            string? NameAt(uint address) => labels[(isLinked ? 0 : index, address)]
                .MinBy(symbol => symbol.Name.StartsWith('$'))?.Name;
            var fixups = subspace.Fixups.Where(fixup => fixup.PatchesWord).ToLookup(fixup => fixup.Offset);
            yield return new Row($"; subspace {subspace.Name}", Tone.Quiet);
            for (int offset = 0; offset + 4 <= subspace.Data.Length; offset += 4)
            {
                uint address = subspace.Start + (uint)offset;
                if (NameAt(address) is not null || Array.BinarySearch(stubStarts, address) >= 0)
                {
                    yield return Label(NameAt(address), address);
                }

                uint word = WordOf(subspace, offset);
                string notes = string.Concat(fixups[offset].Select(each => $" ; {ModuleRows.Describe(module, each)}"));
                string text = Disassembler.Disassemble(
                    word, address, nameOf: target => notes is "" ? Target(NameAt(target), target) : null);
                var place = new Piece($"  {address:x8} {word:x8}  ", Tone.Quiet);
                yield return new Row(place, text.PadRight(24), new Piece(notes, Tone.Accent));
            }
        }
    }

    private static uint WordOf(Subspace subspace, int offset) =>
        BinaryPrimitives.ReadUInt32BigEndian(subspace.Data.Span[offset..]);

    private static string Describe(StubKind kind) => kind switch
    {
        StubKind.Import => "import stub",
        StubKind.Export => "export stub",
        StubKind.Relocation => "relocation stub",
        _ => "long branch stub",
    };

    private bool HoldsInstructions(Subspace subspace) => module.IsCode(subspace) && subspace.Data.Length > 0
        && !subspace.Name.StartsWith("$UNWIND", StringComparison.Ordinal)
        && !subspace.Name.StartsWith("$RECOVER", StringComparison.Ordinal)
        && subspace.Name != "$LIT$";

    private StubKind? StubAt(uint address)
    {
        int found = Array.BinarySearch(stubStarts, address);
        int index = found >= 0 ? found : ~found - 1;
        return index >= 0 ? stubs[index].KindAt(address) : null;
    }

    private string? Target(string? name, uint address) =>
        name is not null && StubAt(address) is { } kind ? $"{name} ({Describe(kind)})" : name;

    private Row Label(string? name, uint address) => StubAt(address) is { } kind
        ? new Row(new Piece(name is null ? "" : $"{name}: ", Tone.Strong), new Piece(Describe(kind), Tone.Notable))
        {
            Subject = name,
        }
        : new Row($"{name}:", Tone.Strong) { Subject = name };

    private void ReadStubTable()
    {
        if (module.Executable is not { UnwindEnd: var start, RecoverStart: var end })
        {
            return;
        }

        foreach (var subspace in module.Subspaces.Where(module.IsCode))
        {
            long first = start - (long)subspace.Start;
            long last = Math.Min(end - (long)subspace.Start, subspace.Data.Length) - StubRun.EntrySize;
            for (long offset = first; offset >= 0 && offset <= last; offset += StubRun.EntrySize)
            {
                stubs.Add(StubRun.Decode(WordOf(subspace, (int)offset), WordOf(subspace, (int)offset + 4)));
            }
        }
    }
}
