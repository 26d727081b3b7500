// Builds the intermediate form of one procedure.
//
// Write naive code: a slot for every variable, a load for every use. The back end cleans it up. A value may be
// used wherever its definition has surely run; to merge values from two paths, go through a variable. Code after a
// jump or a return is dropped, a placed label is fallen into, and the end of the procedure returns.
//
//     var b = module.DefineProcedure(module.Code("twice"), Linkage.Exported, IrType.I32, position);
//     var n = b.Parameter(IrType.I32);
//     b.Return(b.Add(n, n));

using System.Diagnostics.CodeAnalysis;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Ir;

[SuppressMessage("Performance", "CA1822", Justification = "Front ends reach every operation through the builder.")]
internal sealed partial class ProcedureBuilder(IrModule module, Procedure procedure)
{
    /// <summary>The bytes, word aligned, that <see cref="SaveContext"/> needs.</summary>
    public const int ContextSize = 20;

    /// <summary>One statement can expand to thousands of instructions, so the source's size is no bound.</summary>
    private const int MostInstructions = 2_000_000;

    private Block? current;
    private int instructionCount;

    public IrModule Module { get; } = module;

    public Procedure Procedure { get; } = procedure;

    /// <summary>The source of the instructions that follow. Set it at each statement.</summary>
    public SourcePosition Position { get; set; }

    /// <summary>A label that is yet to be placed.</summary>
    public Block NewLabel() => new();

    public void Place(Block label)
    {
        if (label.IsPlaced)
        {
            throw new InvalidOperationException("A label is placed twice.");
        }

        Jump(label);
        label.IsPlaced = true;
        Procedure.Blocks.Add(label);
        current = label;
    }

    public void Jump(Block target)
    {
        if (current is not null)
        {
            End(new Value(Op.Jump, IrType.Void), target);
        }
    }

    /// <summary>Goes to <paramref name="ifTrue"/> when a value of any type is not zero.</summary>
    public void Branch(Value condition, Block ifTrue, Block ifFalse) =>
        End(new Value(Op.Branch, IrType.Void, IsTrue(condition)), ifTrue, ifFalse);

    public void JumpIf(Value condition, Block target)
    {
        var next = NewLabel();
        Branch(condition, target, next);
        Place(next);
    }

    public void JumpUnless(Value condition, Block target)
    {
        var next = NewLabel();
        Branch(condition, next, target);
        Place(next);
    }

    /// <summary>Branches on an I32 or I64. The cases do not overlap, and are in any order.</summary>
    public void Switch(Value selector, IReadOnlyList<SwitchCase> cases, Block otherwise)
    {
        var ranges = cases.Select(c => (c.Low, c.High)).ToArray();
        End(
            new Value(Op.Switch, IrType.Void, selector) { Detail = ranges },
            [otherwise, .. cases.Select(c => c.Target)]);
    }

    /// <summary>States that control never gets here, as after a call that does not return.</summary>
    public void Unreachable() => End(new Value(Op.Unreachable, IrType.Void));

    /// <summary>A run-time check: when the condition holds, calls a routine that does not return.</summary>
    public void FailIf(Value condition, Symbol routine, params ReadOnlySpan<Argument> arguments)
    {
        var passed = NewLabel();
        JumpUnless(condition, passed);
        Call(routine, IrType.Void, arguments);
        Unreachable();
        Place(passed);
    }

    /// <summary>
    /// Marks the target of a non-local goto. Gives 0 at first, and later the value of each
    /// <see cref="ResumeContext"/> on the same buffer, for as long as this activation lives.
    /// </summary>
    public Value SaveContext(Value buffer)
    {
        Procedure.IsReentered = true;
        return Emit(new Value(Op.SaveContext, IrType.I32, buffer));
    }

    public void ResumeContext(Value buffer, Value value) =>
        End(new Value(Op.ResumeContext, IrType.Void, buffer, value));

    private Value Emit(Value instruction)
    {
        if (current is null)
        {
            Place(NewLabel());
        }

        if (++instructionCount > MostInstructions)
        {
            throw SourceErrorException.Fatal(Position, $"the procedure has more than {MostInstructions} operations");
        }

        instruction.Position = Position;
        current!.Instructions.Add(instruction);
        return instruction;
    }

    private void End(Value terminator, params ReadOnlySpan<Block> successors)
    {
        Emit(terminator);
        current!.Successors.AddRange(successors);
        current = null;
    }

    private static void Require(bool condition, string operation, params ReadOnlySpan<IrType> types)
    {
        if (!condition)
        {
            throw new InvalidOperationException($"{operation} does not take {string.Join(", ", types.ToArray())}.");
        }
    }
}
