using System.Reflection;
using System.Reflection.Emit;

namespace Mpex.PaRisc.Translation.Il;

/// <summary>
/// An IL generator that counts what the runtime counts when it decides that a method is too large to optimize.
/// </summary>
internal sealed class IlStream(ILGenerator generator)
{
    private const double MostBytes = 60_000;
    private const double MostInstructions = 20_000;
    private const double MostVariableUses = 8_000;
    private const double MostBlocks = 2_000;

    private int instructions;
    private int variableUses;
    private int blocks;

    /// <summary>The method's size, where 1 is the most that the runtime optimizes.</summary>
    public double Fullness => Math.Max(
        Math.Max(generator.ILOffset / MostBytes, instructions / MostInstructions),
        Math.Max(variableUses / MostVariableUses, blocks / MostBlocks));

    public LocalBuilder Declare(Type type) => generator.DeclareLocal(type);

    public Label DefineLabel() => generator.DefineLabel();

    public void MarkLabel(Label label) => generator.MarkLabel(label);

    public void Emit(OpCode code) => Count(code).Emit(code);

    public void Emit(OpCode code, int value) => Count(code).Emit(code, value);

    public void Emit(OpCode code, long value) => Count(code).Emit(code, value);

    public void Emit(OpCode code, float value) => Count(code).Emit(code, value);

    public void Emit(OpCode code, double value) => Count(code).Emit(code, value);

    public void Emit(OpCode code, LocalBuilder local) => Count(code).Emit(code, local);

    public void Emit(OpCode code, Label label) => Count(code).Emit(code, label);

    public void Emit(OpCode code, MethodInfo method) => Count(code).Emit(code, method);

    private ILGenerator Count(OpCode code)
    {
        instructions++;
        variableUses += code == OpCodes.Ldloc || code == OpCodes.Stloc || code == OpCodes.Ldarg_1 ? 1 : 0;
        blocks += code.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch ? 1 : 0;
        return generator;
    }
}
