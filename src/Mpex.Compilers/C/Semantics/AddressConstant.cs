using System.Runtime.CompilerServices;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;

namespace Mpex.Compilers.C.Semantics;

/// <summary>An address that the link editor can work out: a static object, function or string, and an offset.</summary>
/// <param name="Base">A symbol reference or a string literal; null for an address that is a plain number.</param>
/// <param name="Offset">Bytes from the base.</param>
internal sealed record AddressConstant(Expression? Base, long Offset)
{
    /// <summary>The address that an expression yields, or null if only running it can tell.</summary>
    public static AddressConstant? Of(Expression value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value switch
        {
            IntegerConstant constant => new AddressConstant(null, constant.Value),
            AddressOf address => OfObject(address.Operand),
            Conversion { Type: PointerType or IntegerType, Type.Size: 4, Operand.Type.Size: 4 } conversion =>
                Of(conversion.Operand),
            Binary { Operator: Operator.Add, Right: IntegerConstant right } sum => Of(sum.Left)?.Plus(right.Value),
            Binary { Operator: Operator.Add, Left: IntegerConstant left } sum => Of(sum.Right)?.Plus(left.Value),
            Binary { Operator: Operator.Subtract, Right: IntegerConstant right } difference =>
                Of(difference.Left)?.Plus(-right.Value),
            _ => null,
        };
    }

    /// <summary>The distance between two addresses within one object, as in the usual offsetof macros.</summary>
    public static long? Distance(Expression from, Expression to) => (Of(from), Of(to)) switch
    {
        ({ Base: null } a, { Base: null } b) => b.Offset - a.Offset,
        ({ Base: SymbolReference x } a, { Base: SymbolReference y } b) when x.Symbol == y.Symbol => b.Offset - a.Offset,
        _ => null,
    };

    private static AddressConstant? OfObject(Expression place)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return place switch
        {
            StringLiteral or SymbolReference { Symbol.Storage: not Storage.Automatic } => new AddressConstant(place, 0),
            MemberAccess access => OfObject(access.Record)?.Plus(access.Member.Offset),
            Dereference dereference => Of(dereference.Pointer),
            _ => null,
        };
    }

    private AddressConstant Plus(long bytes) => this with { Offset = Offset + bytes };
}
