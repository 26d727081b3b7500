using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.C.Lowering;

/// <summary>Turns what a file defines into a module of the intermediate form.</summary>
internal sealed class ModuleLowering(IrModule module)
{
    private readonly Dictionary<CSymbol, Symbol> symbols = [];
    private readonly Queue<CSymbol> usedInlines = [];

    public IrModule Module => module;

    public static IrModule Lower(string name, IReadOnlyList<CSymbol> definitions)
    {
        var lowering = new ModuleLowering(new IrModule(name));
        foreach (var symbol in definitions.Where(symbol => !symbol.IsInlineOnly))
        {
            lowering.Define(symbol);
        }

        // Headers are full of inline functions; only those that are used get code.
        while (lowering.usedInlines.TryDequeue(out var function))
        {
            lowering.Define(function);
        }

        return lowering.Module;
    }

    public static Linkage LinkageOf(CSymbol symbol) => symbol.IsExported ? Linkage.Exported : Linkage.Local;

    public static int SizeOf(CSymbol variable) =>
        (variable.Initializer?.Size ?? variable.Type.Size) is int size and <= CLimits.ObjectSize
        ? size
        : throw new SourceErrorException(
            variable.Position,
            $"'{variable.Name}' is larger than {CLimits.ObjectSize} bytes");

    public Symbol SymbolOf(CSymbol symbol)
    {
        if (symbols.TryGetValue(symbol, out var known))
        {
            return known;
        }

        if (!symbol.IsLocal && IrModule.IsReserved(symbol.LinkName))
        {
            throw new SourceErrorException(symbol.Position, $"names like '{symbol.LinkName}' are the compiler's own");
        }

        var result = symbols[symbol] = symbol switch
        {
            { Type: FunctionType } => module.Code(symbol.LinkName),
            { IsLocal: true } => module.Private(symbol.Name is "" ? "L" : symbol.Name, SymbolKind.Data),
            _ => module.Data(symbol.LinkName),
        };
        result.ReturnsTwice = symbol.LinkName.TrimStart('_') is "setjmp" or "sigsetjmp";
        if (symbol is { IsInlineOnly: true, IsDefined: true })
        {
            usedInlines.Enqueue(symbol);
        }

        return result;
    }

    private void Define(CSymbol symbol)
    {
        if (SymbolOf(symbol).IsDefined)
        {
            throw new SourceErrorException(symbol.Position, $"two definitions have the link name '{symbol.LinkName}'");
        }

        if (symbol.Function is { } function)
        {
            SymbolOf(symbol).IsSecondary = function.IsSecondary;
            new FunctionLowering(this, symbol, function).Lower();
            return;
        }

        // A tentative definition is a storage request, which other modules may repeat or define.
        var kind = symbol is { Initializer: null, IsExported: true } ? DataKind.Common : DataKind.Defined;
        int size = SizeOf(symbol);
        int alignment = symbol.Type.IsScalar ? symbol.Alignment : Math.Max(symbol.Alignment, 4);
        var data = module.DefineData(SymbolOf(symbol), LinkageOf(symbol), Math.Max(size, 1), alignment, kind);
        foreach (var value in symbol.Initializer?.Values ?? [])
        {
            Write(data, value);
        }
    }

    private void Write(DataObject data, InitialValue initial)
    {
        switch (initial.Value)
        {
            case StringLiteral text:
                data.Write(initial.Offset, text.Bytes);
                break;
            case FloatConstant real:
                data.WriteReal(initial.Offset, real.Type.ToIr(), real.Value);
                break;
            default:
                Write(data, initial, AddressConstant.Of(initial.Value)!);
                break;
        }
    }

    private void Write(DataObject data, InitialValue initial, AddressConstant value)
    {
        if (value.Base is not null)
        {
            var target = value.Base is StringLiteral text
                ? module.Literal(text.Bytes)
                : SymbolOf(((SymbolReference)value.Base).Symbol);
            data.WriteAddress(initial.Offset, target, (int)value.Offset);
        }
        else if (initial.Bits is { } bits)
        {
            long mask = bits.Mask << bits.BitsAfter;
            long field = (value.Offset << bits.BitsAfter) & mask;
            for (int i = 0, shift = 8 * (bits.UnitSize - 1); i < bits.UnitSize; i++, shift -= 8)
            {
                long kept = data.ByteAt(initial.Offset + i) & ~(mask >> shift);
                data.WriteInteger(initial.Offset + i, IrType.U8, kept | (field >> shift));
            }
        }
        else
        {
            data.WriteInteger(initial.Offset, initial.Value.Type.ToIr(), value.Offset);
        }
    }
}
