using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Semantics;

/// <summary>Checks and builds the expressions that name objects: &amp;, *, members and sizeof.</summary>
internal static class Places
{
    public static bool IsLvalue(Expression expression) =>
        Root(expression) is SymbolReference or Dereference or StringLiteral or CompoundLiteral;

    public static SymbolReference Of(CSymbol symbol, SourcePosition position) => new(symbol, symbol.Type, position);

    public static void RequireModifiable(Expression target, string operation)
    {
        string what = target switch
        {
            SymbolReference reference => $"'{reference.Symbol.Name}'",
            MemberAccess access => $"member '{access.Member.Name}'",
            _ => "its operand",
        };
        string? fault = target.Type switch
        {
            _ when !IsLvalue(target) => "is a value and not a variable",
            ArrayType => "is an array",
            FunctionType => "is a function",
            { IsComplete: false } => $"has the incomplete type '{target.Type}'",
            { IsConst: true } => "is const",
            RecordType { Definition.HasConstMember: true } => "has a const member",
            _ => null,
        };
        if (fault is not null)
        {
            throw new SourceErrorException(target.Position, $"'{operation}' cannot change {what}, which {fault}");
        }
    }

    public static Expression Address(Expression operand, SourcePosition position)
    {
        string? fault = operand switch
        {
            MemberAccess { Member.Bits: not null } => "a bit field",
            SymbolReference { Symbol: { IsRegister: true } symbol } => $"the register variable '{symbol.Name}'",
            _ => IsLvalue(operand) ? null : "a value that is not in a variable",
        };
        return fault is null
            ? PointerTo(operand, operand.Type)
            : throw new SourceErrorException(position, $"'&' cannot take the address of {fault}");
    }

    /// <summary>The address of an object, as a pointer to the given type.</summary>
    public static Expression PointerTo(Expression place, CType target)
    {
        var root = Root(place);
        var type = new PointerType(target, root is Dereference { Pointer.Type: PointerType { IsLong: true } });
        if (place is Dereference dereference)
        {
            return Conversions.Result(Conversions.To(dereference.Pointer, type));
        }

        // &((T *)0)->member is how programs find an offset, and must be a constant.
        var address = new AddressOf(place, type);
        return root is Dereference { Pointer: IntegerConstant } && AddressConstant.Of(address) is { } constant
            ? new IntegerConstant(constant.Offset, type, place.Position)
            : address;
    }

    public static Expression Follow(Expression operand, string operation, SourcePosition position)
    {
        var pointer = Conversions.Value(operand);
        return pointer.Type is PointerType type
            ? new Dereference(pointer, type.Target, position)
            : throw new SourceErrorException(position, $"'{operation}' needs a pointer, not '{pointer.Type}'");
    }

    public static Expression Member(Expression record, string name, SourcePosition position)
    {
        if (record.Type is not RecordType { Definition: var definition })
        {
            string hint = record.Type is PointerType { Target: RecordType } ? "; use '->' with a pointer" : "";
            throw new SourceErrorException(position, $"'{record.Type}' is not a structure or union{hint}");
        }

        int index = definition.IndexOf(name);
        if (index < 0)
        {
            string why = definition.IsComplete ? "" : ": its members are not declared";
            throw new SourceErrorException(position, $"'{record.Type.Unqualified}' has no member '{name}'{why}");
        }

        var member = definition.Members[index];
        var access = new MemberAccess(record, member, member.Type.Qualified(record.Type.Qualifiers), position);
        return member.Name is null ? Member(access, name, position) : access;
    }

    public static Expression SizeOf(CType type, SourcePosition position) => type switch
    {
        ArrayType { RuntimeSize: { } size } => Conversions.Result(Of(size, position)),
        { IsComplete: true } or VoidType or FunctionType => new IntegerConstant(type.Size, CType.UnsignedInt, position),
        _ => throw new SourceErrorException(position, $"the size of '{type}' is not known"),
    };

    private static Expression Root(Expression place)
    {
        while (place is MemberAccess access)
        {
            place = access.Record;
        }

        return place;
    }
}
