namespace Mpex.Compilers.Ir;

// Entries, parameters, calls and returns. Structures by value end here: one of up to 64 bits becomes an integer that
// holds it in its low bytes, and a larger one becomes an address, as the calling convention says.
internal sealed partial class ProcedureBuilder
{
    private Slot? resultAddress;

    private ProcedureEntry Entry => Procedure.Entries[^1];

    /// <summary>
    /// Starts an alternate entry, whose parameters are declared next. Nothing falls into it: jump around it first.
    /// It shares the procedure's labels and slots. A scalar that is returned need only suit the entry that was called.
    /// </summary>
    public void BeginEntry(Symbol symbol, Linkage linkage, PassedType result)
    {
        if (current is not null)
        {
            Return();
        }

        symbol.IsDefined = true;
        symbol.Linkage = linkage;
        var start = NewLabel();
        Procedure.Entries.Add(new ProcedureEntry(symbol, result, start, Position));
        Place(start);
        if (result.IsIndirect)
        {
            resultAddress ??= NewVariable(IrType.I32);
            Set(resultAddress, Emit(new Value(Op.ResultAddress, IrType.I32)));
        }
    }

    /// <summary>
    /// Declares the next parameter and gives its value; for a structure, the address of a private copy.
    /// </summary>
    public Value Parameter(PassedType type)
    {
        int word = ArgumentWords.Place(Entry.WordCount, type.Carrier);
        Entry.WordCount = word + (type.Carrier.Size() / 4);
        Entry.Parameters.Add(type.Carrier);
        var value = Emit(new Value(Op.Parameter, type.Carrier) { Constant = word });
        if (!type.IsIndirect)
        {
            return FromCarrier(value, type);
        }

        var copy = AddressOf(NewSlot(type.Size, type.Alignment));
        Copy(copy, value, type.Size, type.Alignment);
        return copy;
    }

    /// <summary>The link that the caller gave in <see cref="CallOptions.StaticLink"/>.</summary>
    public Value StaticLink() => Emit(new Value(Op.StaticLink, IrType.I32));

    /// <summary>The first value of a va_list, as GCC has it: the address of the last declared argument word.</summary>
    public Value VariadicStart()
    {
        Entry.IsVariadic = true;
        return Emit(new Value(Op.ArgumentAddress, IrType.I32) { Constant = Entry.WordCount - 1 });
    }

    /// <summary>
    /// Steps the va_list stored at <paramref name="list"/>; gives the argument, or a structure's address.
    /// </summary>
    public Value VariadicNext(Value list, PassedType type)
    {
        int size = type.Carrier.Size();
        var place = Add(Load(IrType.I32, list), -size);
        place = size == 8 ? Binary(Op.And, place, -8) : place;
        Store(IrType.I32, list, place);
        if (type.IsIndirect)
        {
            return Load(IrType.I32, place);
        }

        return type.IsStructure ? Add(place, size - type.Size) : Load(type.Scalar, place, size - type.Size);
    }

    /// <summary>Gives the result; for a structure, the address of a copy.</summary>
    public Value Call(Symbol target, PassedType result, params ReadOnlySpan<Argument> arguments) =>
        EmitCall(target, null, result, arguments, null);

    public Value Call(Symbol target, PassedType result, ReadOnlySpan<Argument> arguments, CallOptions? options) =>
        EmitCall(target, null, result, arguments, options);

    /// <summary>Calls through a plabel.</summary>
    public Value CallIndirect(
        Value plabel,
        PassedType result,
        ReadOnlySpan<Argument> arguments,
        CallOptions? options = null) =>
        EmitCall(null, plabel, result, arguments, options);

    /// <summary>Returns nothing, a scalar, or the structure at an address.</summary>
    public void Return(Value? value = null)
    {
        var type = Entry.Result;
        if (value is not null && type.IsIndirect)
        {
            var target = Get(resultAddress!);
            Copy(target, value, type.Size, type.Alignment);
            value = target;
        }
        else if (value is not null && type.IsStructure)
        {
            value = Pack(value, type);
        }

        End(new Value(Op.Return, IrType.Void, value is null || value.Type == IrType.Void ? [] : [value]));
    }

    private Value EmitCall(
        Symbol? target,
        Value? plabel,
        PassedType result,
        ReadOnlySpan<Argument> arguments,
        CallOptions? options)
    {
        var operands = new List<Value>(arguments.Length + 1);
        foreach (var (value, type) in arguments)
        {
            Require(value.Type != IrType.Void, "A call", value.Type);
            operands.Add(type.IsStructure && !type.IsIndirect ? Pack(value, type) : value);
        }

        var buffer = result.IsIndirect ? AddressOf(NewSlot(result.Size, 8)) : null;
        operands.AddRange(new[] { buffer, options?.StaticLink, plabel }.OfType<Value>());
        Procedure.IsReentered |= target is { ReturnsTwice: true };
        var call = Emit(new Value(Op.Call, result.IsIndirect ? IrType.Void : result.Carrier, [.. operands])
        {
            Detail = new CallSite(
                target,
                arguments.Length,
                options is { IsVariadic: true },
                buffer is not null,
                options?.StaticLink is not null),
        });
        return buffer ?? FromCarrier(call, result);
    }

    private Value FromCarrier(Value value, PassedType type)
    {
        if (!type.IsStructure)
        {
            return type.Scalar.IsNarrow() ? Convert(value, type.Scalar) : value;
        }

        int size = type.Carrier.Size();
        var copy = AddressOf(NewSlot(size, size));
        Store(type.Carrier, copy, Binary(Op.ShiftLeft, value, 8 * (size - type.Size)));
        return copy;
    }

    private Value Pack(Value address, PassedType type)
    {
        int size = type.Carrier.Size();
        if (type.Size == size && type.Alignment >= 4)
        {
            return Load(type.Carrier, address);
        }

        var copy = AddressOf(NewSlot(size, size));
        Copy(copy, address, type.Size, type.Alignment);
        return Binary(Op.ShiftRightUnsigned, Load(type.Carrier, copy), 8 * (size - type.Size));
    }
}
