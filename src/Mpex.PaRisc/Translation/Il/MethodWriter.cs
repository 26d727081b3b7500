using System.Reflection.Emit;

namespace Mpex.PaRisc.Translation.Il;

/// <summary>A place to jump to.</summary>
internal sealed class Target(Label label)
{
    public Label Label { get; } = label;
}

/// <summary>Writes the statements of one method. Without a generator it writes nothing: that is a dry run.</summary>
internal sealed class MethodWriter(IlStream? il)
{
    private readonly List<Variable> free = [];
    private readonly List<Variable> pinned = [];

    public Variable Declare(Kind kind) => new(kind, il?.Declare(kind switch
    {
        Kind.Word => typeof(uint),
        Kind.Long => typeof(ulong),
        Kind.Single => typeof(float),
        Kind.Double => typeof(double),
        _ => typeof(nint),
    }));

    /// <summary>Evaluates a value now, into a temporary that lasts until <see cref="ReleaseTemporaries"/>.</summary>
    public Value Pin(Value value)
    {
        if (value is Constant || (value is Variable variable && pinned.Contains(variable)))
        {
            return value;
        }

        Variable temporary = free.Find(candidate => candidate.Kind == value.Kind) ?? Declare(value.Kind);
        free.Remove(temporary);
        pinned.Add(temporary);
        Assign(temporary, value);
        return temporary;
    }

    public void ReleaseTemporaries()
    {
        free.AddRange(pinned);
        pinned.Clear();
    }

    public void Assign(Variable variable, Value value)
    {
        Push(value);
        il?.Emit(OpCodes.Stloc, variable.Local!);
    }

    public void Store(Value pointer, Value value) => Store(pointer, value, value.Kind == Kind.Word ? 2 : 3);

    /// <summary>Stores the low 2^scale bytes of a value.</summary>
    public void Store(Value pointer, Value value, int scale)
    {
        Push(pointer);
        Push(value);
        il?.Emit(scale switch
        {
            0 => OpCodes.Stind_I1,
            1 => OpCodes.Stind_I2,
            2 => OpCodes.Stind_I4,
            _ => value.Kind == Kind.Double ? OpCodes.Stind_R8 : OpCodes.Stind_I8,
        });
    }

    public Target NewTarget() => new(il?.DefineLabel() ?? default);

    public void Place(Target target) => il?.MarkLabel(target.Label);

    public void Jump(Target target) => il?.Emit(OpCodes.Br, target.Label);

    public void JumpIf(Value truth, Target target)
    {
        Push(truth);
        il?.Emit(OpCodes.Brtrue, target.Label);
    }

    public void JumpUnless(Value truth, Target target)
    {
        Push(truth);
        il?.Emit(OpCodes.Brfalse, target.Label);
    }

    public void Return(Value value)
    {
        Push(value);
        il?.Emit(OpCodes.Ret);
    }

    private void Push(Value value)
    {
        if (il is not null)
        {
            value.Emit(il);
        }
    }
}
