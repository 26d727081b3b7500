using System.Reflection;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Translation.Analysis;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

/// <summary>
/// Writes one node's work. What has no emitter of its own is a call to the interpreter, so nothing is left out.
/// </summary>
internal sealed unsafe class InstructionEmitter(Emission emission, FloatMode mode)
{
    private readonly RegisterCache registers = emission.Registers;
    private readonly IntegerEmitter integers = new(emission);
    private readonly MemoryEmitter memory = new(emission);
    private readonly FloatEmitter floats = new(emission, mode);
    private MethodInfo? interpreter;

    public bool UsesFloatMode { get; private set; }

    /// <returns>The condition on which the node nullifies or branches, if it has one.</returns>
    public Value? Emit(Node node)
    {
        switch (node.Kind)
        {
            case NodeKind.Division:
                integers.Divide(node.Instruction, node.Partner.T, node.Steps / 2);
                return null;
            case NodeKind.Choice:
                registers.KeepMask = emission.Pin(-Emit(node, node.Instruction)!);
                Emit(node, node.Partner);
                registers.KeepMask = null;
                return null;
            case NodeKind.Instruction:
                return Emit(node, node.Instruction);
            default:
                return null;
        }
    }

    private static bool UsesLowFloats(in Decoded instruction)
    {
        // fr1 to fr3 are exception registers, which have no variables. As the source of an operation, fr0 is zero.
        static bool IsLow(int half) => half is >= 2 and < 8;
        return instruction.Operation switch
        {
            Operation.LoadFloat or Operation.StoreFloat => instruction.T < 8,
            >= Operation.FloatIdentify => IsLow(instruction.A) || IsLow(instruction.B) || IsLow(instruction.T)
                || IsLow(instruction.Position) || IsLow(instruction.Length),
            _ => false,
        };
    }

    private Value? Emit(Node node, Decoded instruction)
    {
        UsesFloatMode |= FloatEmitter.DependsOnMode(instruction);
        switch (instruction.Operation)
        {
            case var _ when UsesLowFloats(instruction):
                return Interpret(node);
            case Operation.LoadOffset:
            case Operation.Or when instruction is { B: 0, Condition: Condition.Never }:
                Copy(instruction);
                return null;
            case Operation.Add or Operation.Subtract or Operation.AddBranch:
                return integers.Sum(instruction);
            case Operation.CompareClear or Operation.CompareBranch:
                return integers.Compare(instruction);
            case Operation.DivideStep when instruction.Condition == Condition.Never:
                integers.DivideStep(instruction);
                return null;
            case (>= Operation.And and <= Operation.Xor) or (>= Operation.ShiftDouble and <= Operation.Deposit):
            case Operation.MoveBranch:
            case Operation.UnitXor or Operation.UnitAddComplement when instruction.Condition == Condition.Never:
                return integers.Logical(instruction);
            case Operation.BitBranch:
                return integers.TestBit(instruction);
            case Operation.Load or Operation.LoadFloat:
                memory.Load(instruction);
                return null;
            case Operation.Store or Operation.StoreFloat:
                memory.Store(instruction);
                return null;
            case Operation.Branch:
                registers[instruction.T] = node.Next + 4;
                return null;
            case Operation.BranchRegister or Operation.BranchVectored or Operation.BranchExternal:
                BranchIndirectly(node, instruction);
                return null;
            case Operation.LoadSpaceId:
                registers[instruction.T] = MemoryEmitter.SpaceOf(instruction, registers[instruction.B]);
                return null;
            case Operation.MoveToSpace when instruction.Space <= SystemControl.LastWritableSpaceRegister:
                emission.StoreState(StateLayout.Spaces[instruction.Space], registers[instruction.A]);
                return null;
            case Operation.MoveFromSpace:
                registers[instruction.T] = StateLayout.Spaces[instruction.Space].Load(Kind.Word);
                return null;
            case Operation.MoveToControl when instruction.Immediate == State.ShiftAmountRegister:
                registers.Write(RegisterCache.ShiftAmount, registers[instruction.A] & 31);
                return null;
            case Operation.MoveFromControl:
                registers[instruction.T] = registers.Read(RegisterCache.ShiftAmount);
                return null;
            case >= Operation.FloatIdentify when floats.CanEmit(instruction):
                return floats.Emit(instruction);
            default:
                return Interpret(node);
        }
    }

    /// <summary>LDO, LDIL, ADDIL and COPY. What was checked of the source holds for the result.</summary>
    private void Copy(in Decoded instruction)
    {
        int source = instruction.Operation == Operation.Or ? instruction.A : instruction.B;
        Knowledge before = emission.Known;
        registers[instruction.T] = registers[source] + instruction.Immediate;
        if (registers.KeepMask is null)
        {
            emission.Known = emission.Known.WithCopy(before, source, instruction.T, instruction.Immediate);
        }
    }

    private void BranchIndirectly(Node node, in Decoded instruction)
    {
        uint level = node.Pc & 3;
        Value index = registers[instruction.A] << 3;
        Value target = registers[instruction.B] + index + instruction.Immediate;
        if (instruction.Operation == Operation.BranchRegister)
        {
            target = index + (node.Pc + 8);
        }
        else if (level == 3)
        {
            target |= 3;
        }
        else
        {
            target = emission.Pin(target);
            target += (level - (target & 3)) & -(target & 3).Below(level);
        }

        emission.Writer.Assign(emission.BranchTarget, target);
        if (instruction.Operation == Operation.BranchExternal)
        {
            emission.StoreState(StateLayout.NextPcSpace.Address, StateLayout.Spaces[instruction.Space].Load(Kind.Word));
            if (instruction.Has(Traits.ImpliedTarget))
            {
                emission.StoreState(StateLayout.Spaces[0], StateLayout.PcSpace.Word);
            }
        }

        registers[instruction.T] = node.Next + 4;
    }

    private Value Interpret(Node node)
    {
        interpreter ??= typeof(Interpreter).GetMethod(nameof(Interpreter.ExecuteAlone))!;
        emission.Flush();
        Value instruction = Value.Long((long)node.Code.At(node.Pc)).To(Kind.Pointer);
        Value outcome = emission.Pin(new Call(Kind.Word, interpreter, StateLayout.Pointer, instruction));

        // An instruction that traps has changed nothing, so the interpreter can meet the trap again.
        emission.Check(outcome.Below((uint)Outcome.Taken));
        emission.Commit();
        emission.Known = Knowledge.None;
        registers.Forget();
        return outcome;
    }
}
