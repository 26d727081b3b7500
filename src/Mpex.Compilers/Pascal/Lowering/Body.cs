using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Semantics;
using Mpex.Compilers.Pascal.Source;

namespace Mpex.Compilers.Pascal.Lowering;

// The routine whose code is being made, or the outer block. The other parts of this folder extend it, a subject each.
//
// A local variable has a slot of its own, and so may live in a register, unless a nested routine uses it. Those
// variables lie together in one shared slot, whose address is the nested routines' static link and whose first word
// is the routine's own static link.
internal sealed class Body(Compilation compilation, ProcedureBuilder builder, Routine? routine, Scope scope)
{
    private readonly Dictionary<Variable, Slot> slots = [];
    private readonly Slot shared = builder.NewSlot(routine?.SharedSize ?? 4, 8);
    private Value? staticLink;

    public Compilation Compilation { get; } = compilation;

    public ProcedureBuilder Builder { get; } = builder;

    /// <summary>Null for the outer block.</summary>
    public Routine? Routine { get; } = routine;

    /// <summary>The innermost, counting WITH statements.</summary>
    public Scope Scope { get; set; } = scope;

    /// <summary>Those of the current statement.</summary>
    public Settings Settings { get; set; } = compilation.Settings;

    /// <summary>Where CONTINUE and BREAK lead in each loop around the current statement.</summary>
    public Stack<(Block Next, Block Done)> Loops { get; } = [];

    /// <summary>Where EXIT leads.</summary>
    public Block End { get; } = builder.NewLabel();

    public ConstantEvaluator Constants => new(Scope, Compilation.Guard);

    public void ReceiveStaticLink()
    {
        if (Routine?.Parent is not null)
        {
            staticLink = Builder.StaticLink();
            Builder.Store(IrType.I32, Builder.AddressOf(shared), staticLink);
        }
    }

    public Place PlaceOf(Variable variable)
    {
        var storage = StorageOf(variable);
        return new Place(variable.Type, variable.IsIndirect ? Builder.Load(IrType.I32, storage) : storage)
        {
            Entire = variable,
            IsVariable = !variable.IsReadOnly,
        };
    }

    /// <summary>The address of a variable's own storage, which for a VAR parameter holds another address.</summary>
    public Value StorageOf(Variable variable)
    {
        var (size, alignment) = variable.IsIndirect ? (4, 4) : (variable.Type.Size, variable.Type.Alignment);
        if (variable.Owner is not { } owner)
        {
            return Builder.AddressOf(Compilation.SymbolOf(variable));
        }

        if (owner != Routine && variable.SharedOffset is null)
        {
            variable.SharedOffset = owner.SharedSize.RoundUp(alignment);
            owner.SharedSize = (int)Math.Min((long)variable.SharedOffset + size, PascalType.MaxSize);
        }

        if (variable.SharedOffset is { } offset)
        {
            return Builder.Add(FrameOf(owner), offset);
        }

        if (!slots.TryGetValue(variable, out var slot))
        {
            slots[variable] = slot = Builder.NewSlot(size, alignment);
        }

        return Builder.AddressOf(slot);
    }

    public Place Temporary(PascalType type) => new(type, Builder.AddressOf(Builder.NewSlot(type.Size, type.Alignment)))
    {
        IsVariable = false,
    };

    /// <summary>The static link for routines that are nested in this routine, or in one around it.</summary>
    public Value FrameOf(Routine owner)
    {
        if (owner == Routine)
        {
            return Builder.AddressOf(shared);
        }

        var frame = staticLink!;
        for (var outer = Routine!.Parent!; outer != owner; outer = outer.Parent!)
        {
            frame = Builder.Load(IrType.I32, frame);
        }

        return frame;
    }

    public (Value Low, Value High) BoundsOf(ArrayType array) => array.Bounds is var (low, high)
        ? (this.ValueOf(PlaceOf(low)), this.ValueOf(PlaceOf(high)))
        : (Builder.Int((int)array.Index.Low), Builder.Int((int)array.Index.High));

    public Value CountOf(ArrayType array)
    {
        var (low, high) = BoundsOf(array);
        return Builder.Add(Builder.Subtract(high, low), 1);
    }

    public Value SizeOf(PascalType type) => type switch
    {
        ArrayType { Bounds: not null, Bits: { } bits } array =>
            Builder.Binary(Op.ShiftRightUnsigned, Builder.Add(Builder.Multiply(CountOf(array), bits.Width), 7), 3),
        ArrayType { Bounds: not null } array => Builder.Multiply(CountOf(array), SizeOf(array.Element)),
        _ => Builder.Int(type.Size),
    };

    public Value LimitOf(StringType type) =>
        type.Limit is { } limit ? this.ValueOf(PlaceOf(limit)) : Builder.Int(type.MaxLength);

    /// <summary>Calls a routine of sysfiles/pascal.</summary>
    public Value Runtime(string name, IrType result, params ReadOnlySpan<Argument> arguments) =>
        Builder.Call(Builder.Module.Code(name), result, arguments);

    public Value Literal(object owner, Func<byte[]> build, int alignment = 4) =>
        Builder.AddressOf(Compilation.ConstantOf(owner, build, alignment));

    /// <summary>Unless RANGE is off, stops the program with this message when the condition holds.</summary>
    public void FailIf(Value condition, string message)
    {
        if (Settings.ChecksRanges)
        {
            Builder.FailIf(condition, Builder.Module.Code("P_FAIL"), Builder.Terminated(message));
        }
    }

    public void CheckRange(Value value, Value low, Value high, string what)
    {
        if (Settings.ChecksRanges)
        {
            var isOutside = Builder.Compare(
                Condition.GreaterUnsigned,
                Builder.Subtract(value, low),
                Builder.Subtract(high, low));
            var report = Builder.Module.Code("P_OUT_OF_RANGE");
            Builder.FailIf(isOutside, report, Builder.Terminated(what), value, low, high);
        }
    }
}
