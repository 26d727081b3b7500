using System.Buffers.Binary;
using Mpex.Som;

namespace Mpex.Compilers.Tests.Assembler;

/// <summary>What a module means to the linker, as lines that do not depend on the order of its tables.</summary>
internal static class ModuleText
{
    public static List<string> Describe(SomModule module)
    {
        var lines = new List<string>();
        var names = new Dictionary<int, string>();
        foreach (var group in module.Subspaces.Index().Where(each => each.Item.Length > 0).GroupBy(each =>
            each.Item.Name))
        {
            foreach (var (number, each) in group.Index())
            {
                names[each.Index] = $"{group.Key}#{number}";
            }
        }

        foreach (var (index, name) in names.OrderBy(each => each.Value, StringComparer.Ordinal))
        {
            Subspace subspace = module.Subspaces[index];
            lines.Add($"{name} length {subspace.Length} access {subspace.Access:x} key {subspace.SortKey}");
            byte[] data = subspace.Data.ToArray();
            lines.AddRange(subspace.Fixups.Select(fixup => $"{name}+{fixup.Offset:x} {Describe(fixup, data)}").Order());
            lines.AddRange(data.AsSpan().TrimEnd((byte)0).ToArray().Chunk(4)
                .Select((word, i) => $"{name}+{4 * i:x} {Convert.ToHexString(word)}"));
        }

        lines.AddRange(module.Symbols
            .Where(symbol =>
                symbol.Scope == SymbolScope.Universal || symbol.Type is SymbolType.Entry or SymbolType.Storage)
            .Select(symbol => $"{symbol.Name} {symbol.Type} {symbol.Scope} {symbol.Value:x} {symbol.Arguments.Bits:x}")
            .Order());
        return lines;

        string Describe(Fixup fixup, byte[] data)
        {
            long constant = fixup.Constant ?? 0;
            if (fixup.Kind == FixupKind.DataOneSymbol)
            {
                constant = BinaryPrimitives.ReadInt32BigEndian(data.AsSpan(fixup.Offset));
                Array.Clear(data, fixup.Offset, sizeof(int));
            }

            // GNU as calls every region "entry only", and leaves the rounding mode alone where it cannot matter.
            long operand = fixup.Operand & ~(long)UnwindTraits.EntryOnly;
            string mode = fixup.Kind is FixupKind.DpRelative or FixupKind.CodeOneSymbol ? $"{fixup.Mode}" : "";
            string target = fixup.Symbol == Fixup.NoSymbol ? "" : Target(module.Symbols[fixup.Symbol], constant);
            return $"{fixup.Kind} {target} {mode} {fixup.Selector} {fixup.Arguments.Bits:x} {operand:x}";
        }

        string Target(Symbol symbol, long constant) =>
            symbol.IsInSubspace && names.TryGetValue(symbol.Info, out string name)
            ? $"{name}+{symbol.Address - module.Subspaces[symbol.Info].Start + constant:x}"
            : $"{symbol.Name}({symbol.Type})+{constant:x}";
    }
}
