using System.Text;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>
/// A module being made, and what its programs share: their own data and each other's names.
/// </summary>
internal sealed class ObjectModule(IrModule ir)
{
    private readonly Dictionary<StorageArea, int> offsets = [];
    private readonly List<Symbol> programs = [];
    private DataObject? ownData;
    private DataObject? directory;

    public IrModule Ir => ir;

    public required bool IsMain { get; init; }

    /// <summary>As the Link Editor Reference has it in its listings and in appendix B.</summary>
    private string OwnDataName =>
        IsMain ? "M$1" : $"M$1${string.Concat(Ir.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'))}";

    /// <summary>
    /// Pairs of a name and a plabel, up to a null: the subprograms that CALL finds without the loader.
    /// </summary>
    public Symbol Directory =>
        (directory ??= Ir.DefineData(Ir.Private("programs", SymbolKind.Data), Linkage.Local, 0, 4)).Symbol;

    public void AddSubprogram(Symbol entry) => programs.Add(entry);

    /// <summary>Where an area lies in the data space.</summary>
    public (Symbol Base, int Offset) Locate(StorageArea area, SourcePosition use)
    {
        if (area.ExternalName is { } external)
        {
            return (Ir.CommonBlock(external, area.Size).Symbol, 0);
        }

        ownData ??= Ir.DefineData(Ir.Data(OwnDataName), Linkage.Local, 0, StorageArea.Alignment);
        if (!offsets.TryGetValue(area, out int offset))
        {
            if (ownData.Size + area.Size > CobolLimits.DataSize)
            {
                throw new SourceErrorException(use, $"the module has more than {CobolLimits.DataSize} bytes of data");
            }

            offsets[area] = offset = ownData.Size;
            ownData.Size += area.Size.RoundUp(StorageArea.Alignment);
        }

        return (ownData.Symbol, offset);
    }

    public IrModule Finish()
    {
        if (directory is not null)
        {
            directory.Size = (8 * programs.Count) + 4;
            foreach (var (i, program) in programs.Index())
            {
                directory.WriteAddress(8 * i, Ir.Literal(Encoding.ASCII.GetBytes($"{program.Name}\0")));
                directory.WriteAddress((8 * i) + 4, program);
            }
        }

        return Ir;
    }
}
