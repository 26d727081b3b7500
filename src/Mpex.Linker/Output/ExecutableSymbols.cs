using Mpex.Linker.Model;
using Mpex.Linker.Stubs;
using Mpex.Som;

namespace Mpex.Linker.Output;

// The symbols of an executable module (Reference, table 4-2, and the Addendum's "Symbol Transformation Example").
//
// An exported procedure appears twice: as an entry at its export stub, and as code at its own address. An import is a
// stub, and a local procedure with an XRT entry a plabel. Under SHARE, global data is given by its offset from DP, and
// whatever the loader may bind also appears as a data unsat, at its DXRT slot.
internal sealed class ExecutableSymbols(Link link)
{
    /// <summary>Fewer symbols than this are not worth another thread.</summary>
    private const int ManySymbols = 5000;

    private readonly List<Symbol> symbols = new((2 * link.Symbols.Globals.Count) + link.Symbols.Locals.Count + 1);

    /// <summary>Begins a large table on another processor. Whoever wants it first makes it.</summary>
    public static Lazy<List<Symbol>> Start(Link link)
    {
        var table = new Lazy<List<Symbol>>(() => new ExecutableSymbols(link).AddAll());
        if (link.Symbols.Globals.Count >= ManySymbols)
        {
            _ = Task.Run(() => table.Value);
        }

        return table;
    }

    private List<Symbol> AddAll()
    {
        if (link.IsMovable)
        {
            symbols.Add(CodeMove.Distance);
        }

        link.Symbols.Globals.ForEach(Add);
        link.Symbols.Locals.ForEach(Add);
        foreach (var island in link.Islands)
        {
            island.Stubs.ForEach(AddIfLocalStub);
        }

        return symbols;
    }

    private void Add(LinkSymbol symbol)
    {
        if (symbol.Piece is { IsPlaced: true } piece)
        {
            AddDefinition(symbol, piece);
        }
        else if (symbol.IsImportedProcedure && symbol.XrtOffset != 0)
        {
            uint stub = symbol.Stub?.Address ?? 0;
            symbols.Add(Describe(symbol, SymbolType.Stub, SymbolScope.External, stub, symbol.XrtOffset));
        }
        else if (symbol.State == SymbolState.Absolute || symbol.Type == SymbolType.Module)
        {
            symbols.Add(symbol.Record with { Info = 0 });
        }

        if (symbol.DxrtSlot is { } slot)
        {
            int subspace = symbol.Piece?.Output.Index ?? 0;
            symbols.Add(Describe(symbol, SymbolType.Data, SymbolScope.Unsatisfied, (uint)slot.Offset, subspace));
        }
    }

    private void AddDefinition(LinkSymbol symbol, Piece piece)
    {
        var record = symbol.Record;
        uint level = symbol.PrivilegeLevel;
        if (symbol is { Stub: { } stub, XrtOffset: not 0 })
        {
            symbols.Add(Describe(symbol, SymbolType.Plabel, SymbolScope.Local, stub.Address | level, symbol.XrtOffset));
        }

        if (symbol is { Stub: { } export, IsExportedProcedure: true })
        {
            uint entry = export.Address | level;
            symbols.Add(Describe(symbol, record.Type, record.Scope, entry, export.Island.Piece.Output.Index));
        }

        if (record.IsCode)
        {
            var type = symbol.IsProcedure && record.Scope == SymbolScope.Universal ? SymbolType.Code : record.Type;
            symbols.Add(Describe(symbol, type, record.Scope, symbol.Address | level, piece.Output.Index));
        }
        else if (link.Request.SharesData && piece.Region == Region.Data && record.Scope != SymbolScope.Local)
        {
            int info = record.Type == SymbolType.Storage ? (int)symbol.RequestedSize : piece.Output.Index;
            symbols.Add(Describe(symbol, record.Type, SymbolScope.Universal, symbol.Address - link.Dp, info) with
            {
                Arguments = new ArgumentLocations(piece.Subspace.Access),
                IsMemoryResident = record.IsMemoryResident || piece.Subspace.IsMemoryResident,
            });
        }
        else
        {
            var scope = record.Scope == SymbolScope.Local ? SymbolScope.Local : SymbolScope.Universal;
            symbols.Add(Describe(symbol, SymbolType.Data, scope, symbol.Address, piece.Output.Index));
        }
    }

    /// <summary>Relocation and promotion stubs are named after their targets, for listings and stack traces.</summary>
    private void AddIfLocalStub(Stub stub)
    {
        if (stub.Kind == StubKind.Relocation || (stub.Kind == StubKind.Import && !stub.Target.IsImportedProcedure))
        {
            symbols.Add(new Symbol(stub.Target.Name, SymbolType.Stub, SymbolScope.Local)
            {
                Value = stub.Address | 3,
                Info = stub.Island.Piece.Output.Index,
            });
        }
    }

    private Symbol Describe(LinkSymbol symbol, SymbolType type, SymbolScope scope, uint value, int info)
    {
        var record = symbol.Record;
        byte checkLevel = (byte)Math.Min(record.CheckLevel, link.Request.ParameterCheck);
        return record with
        {
            Type = type,
            Scope = scope,
            Value = value,
            Info = info,
            XLeast = scope == SymbolScope.Universal ? (byte)(link.Request.XLeast ?? record.XLeast) : record.XLeast,
            CheckLevel = checkLevel,
            Signature = checkLevel > 0 ? record.Signature : null,
            IsHidden = symbol.IsHidden,
            IsSecondaryDefinition = false,
        };
    }
}
