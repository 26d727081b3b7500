using System.Buffers.Binary;
using Mpex.Kernel.Symbols;
using Mpex.PaRisc.Instructions;
using Mpex.Som;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Inspecting;

/// <summary>A module's code with its labels, the stubs that the linker added, and the fixups that are still to be applied.</summary>
internal sealed class CodeListing
{
    private const int StubEntrySize = 8;

    private readonly SomModule module;
    private readonly Dictionary<uint, StubKind> stubs = [];

    public CodeListing(SomModule module)
    {
        this.module = module;
        ReadStubTable();
    }

    /// <summary>A label's subject is its name.</summary>
    public IEnumerable<Row> Rows()
    {
        var symbols = module.Symbols.Where(symbol => symbol.IsCode && symbol.Scope != SymbolScope.Unsatisfied).ToList();

        // Until they are linked, subspaces may all start at the same address.
        var labels = symbols.ToLookup(symbol => (Subspace: module.Executable is null ? symbol.Info : 0, symbol.Address));
        foreach (var (index, subspace) in module.Subspaces.Index().Where(each => HoldsInstructions(each.Item)))
        {
            string? NameAt(uint address) => labels[(module.Executable is null ? index : 0, address)]
                .MinBy(symbol => symbol.Name.StartsWith('$'))?.Name;
            var fixups = subspace.Fixups.Where(fixup => fixup.PatchesWord).ToLookup(fixup => fixup.Offset);
            yield return new Row($"; subspace {subspace.Name}", Tone.Quiet);
            for (int offset = 0; offset + 4 <= subspace.Data.Length; offset += 4)
            {
                uint address = subspace.Start + (uint)offset;
                if (NameAt(address) is not null || stubs.ContainsKey(address))
                {
                    yield return Label(NameAt(address), address);
                }

                uint word = WordOf(subspace, offset);
                string notes = string.Concat(fixups[offset].Select(fixup => $" ; {ModuleRows.Describe(module, fixup)}"));
                string text = Disassembler.Disassemble(word, address, nameOf: target => notes is "" ? Target(NameAt(target), target) : null);
                yield return new Row(new Piece($"  {address:x8} {word:x8}  ", Tone.Quiet), text.PadRight(24), new Piece(notes, Tone.Accent));
            }
        }
    }

    private static uint WordOf(Subspace subspace, int offset) => BinaryPrimitives.ReadUInt32BigEndian(subspace.Data.Span[offset..]);

    private static string Describe(StubKind kind) => kind switch
    {
        StubKind.Import => "import stub",
        StubKind.Export => "export stub",
        StubKind.ParameterRelocation => "relocation stub",
        _ => "long branch stub",
    };

    private bool HoldsInstructions(Subspace subspace) => module.IsCode(subspace) && subspace.Data.Length > 0
        && !subspace.Name.StartsWith("$UNWIND", StringComparison.Ordinal)
        && !subspace.Name.StartsWith("$RECOVER", StringComparison.Ordinal)
        && subspace.Name != "$LIT$";

    private string? Target(string? name, uint address) =>
        name is not null && stubs.TryGetValue(address, out var kind) ? $"{name} ({Describe(kind)})" : name;

    private Row Label(string? name, uint address) => stubs.TryGetValue(address, out var kind)
        ? new Row(new Piece(name is null ? "" : $"{name}: ", Tone.Strong), new Piece(Describe(kind), Tone.Notable)) { Subject = name }
        : new Row($"{name}:", Tone.Strong) { Subject = name };

    private void ReadStubTable()
    {
        if (module.Executable is not { UnwindEnd: var start, RecoverStart: var end })
        {
            return;
        }

        foreach (var subspace in module.Subspaces.Where(module.IsCode))
        {
            long last = Math.Min(end - (long)subspace.Start, subspace.Data.Length) - StubEntrySize;
            for (long offset = start - (long)subspace.Start; offset >= 0 && offset <= last; offset += StubEntrySize)
            {
                stubs[WordOf(subspace, (int)offset)] = (StubKind)(WordOf(subspace, (int)offset + 4) >> 24 & 0xF);
            }
        }
    }
}
