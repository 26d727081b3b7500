// Chooses machine instructions, on virtual registers.
//
// Every value gets its instructions, and a pattern (shift and add, indexed load, compare and branch) simply looks
// through its operands; those that end up unused are removed afterwards. An I64 takes two registers. A constant is
// made where it is needed, or in front of the loop, and the allocator may make it again rather than keep it.

using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Selection;

internal sealed partial class InstructionSelector(FlowGraph graph, LoopNest loops, ModuleWriter module)
{
    private const int None = Registers.None;

    private readonly MachineProcedure code = new();
    private readonly Dictionary<(Value Value, Block Home), int> constants = [];
    private readonly Dictionary<Value, int> phiInputs = [];
    private Block block = graph.Blocks[0];
    private SourcePosition position;

    private MachineBlock Current => code.Blocks[block.Id];

    public static MachineProcedure Select(FlowGraph graph, LoopNest loops, ProcedureEntry entry, ModuleWriter module)
    {
        var selector = new InstructionSelector(graph, loops, module);
        selector.Prepare();
        selector.Receive(entry);
        Array.ForEach(loops.Dominators.Preorder, selector.SelectBlock);
        UnusedInstructions.Remove(selector.code);
        return selector.code;
    }

    private static string Format(IrType type) => type.Size() == 8 ? "dbl" : "sgl";

    // A single lies in the left half of its register.
    private static string Half(IrType type) => type.Size() == 8 ? "" : "L";

    // A value's Id becomes its register; an I64 has its high word there and its low word in the next.
    private void Prepare()
    {
        foreach (var each in graph.Blocks)
        {
            float frequency = MathF.Pow(8, Math.Min(loops.LoopOf(each)?.Depth ?? 0, 8));
            code.Blocks.Add(
                new MachineBlock
                {
                    Id = each.Id,
                    Frequency = each.Terminator.Op == Op.Unreachable ? 0.01f : frequency,
                });
            foreach (var value in each.Instructions)
            {
                value.Id = NewRegisters(value.Type);
                code.HasFramePointer |= value.Op is Op.Allocate or Op.Release;
                code.CallAreaSize = Math.Max(code.CallAreaSize, CallAreaSize(value));
                if (value.Op == Op.Phi)
                {
                    phiInputs[value] = NewRegisters(value.Type);
                }
            }
        }
    }

    private int NewRegisters(IrType type)
    {
        int first = type == IrType.Void ? None : code.NewRegister(type.IsFloat());
        if (type == IrType.I64)
        {
            code.NewRegister();
        }

        return first;
    }

    private void SelectBlock(Block next)
    {
        block = next;
        Current.Successors = block.Successors.ConvertAll(successor => code.Blocks[successor.Id]);
        foreach (var value in block.Instructions)
        {
            position = value.Position;
            switch (value.Op)
            {
                case Op.Parameter or Op.ResultAddress or Op.StaticLink or Op.Pair or Op.High or Op.Low:
                    break;
                case Op.Phi:
                    CopyAll(value.Type, value.Id, phiInputs[value]);
                    break;
                case Op.Call:
                    SelectCall(value);
                    break;
                case Op.ArgumentAddress or Op.Allocate or Op.Release or Op.SaveContext:
                    SelectStackOperation(value);
                    break;
                case Op.Load or Op.Store:
                    SelectAccess(value);
                    break;
                case Op.Copy or Op.Fill:
                    SelectBlockMove(value);
                    break;
                case Op.Compare:
                    SelectCompare(value);
                    break;
                case >= Op.Jump and <= Op.Unreachable:
                    FeedPhis();
                    SelectExit(value);
                    break;
                default:
                    SelectArithmetic(value);
                    break;
            }
        }
    }

    // Each phi has an input register of its own, so the order of these copies cannot matter.
    private void FeedPhis()
    {
        foreach (var successor in block.Successors.Where(successor => successor.Instructions[0].Op == Op.Phi))
        {
            int index = successor.Predecessors.IndexOf(block);
            foreach (var phi in FlowGraph.Phis(successor))
            {
                MoveAll(phiInputs[phi], phiInputs[phi] + 1, phi[index]);
            }
        }
    }

    private void CopyAll(IrType type, int target, int source)
    {
        Copy(target, source);
        if (type == IrType.I64)
        {
            Copy(target + 1, source + 1);
        }
    }

    private void Copy(int target, int source) => Emit(MachineInstruction.Copy(target, source, code.IsFloat(target)));

    private void Emit(string text, int target, int a = None, int b = None, Traits traits = Traits.None) =>
        Emit(new MachineInstruction(text, target, a, b) { Traits = traits });

    private void Emit(MachineInstruction instruction)
    {
        instruction.Position = position;
        Current.Instructions.Add(instruction);
    }

    /// <summary>Puts a value in a given register; the low word of an I64 goes in a second one.</summary>
    private void MoveAll(int target, int lowTarget, Value value)
    {
        if (value.Type == IrType.I64)
        {
            Move(target, Word(value, Op.High));
            Move(lowTarget, Word(value, Op.Low));
        }
        else
        {
            Move(target, value);
        }
    }

    private void Move(int target, Value value)
    {
        if (value.IsFixed)
        {
            Emit(Recipe(value, target));
        }
        else
        {
            Copy(target, Register(value));
        }
    }

    /// <summary>The high or low word of an I64.</summary>
    private Value Word(Value wide, Op half) => wide.Op switch
    {
        Op.Constant => graph.Integer(IrType.I32, half == Op.High ? wide.Constant >> 32 : wide.Constant),
        Op.Pair => wide[half == Op.High ? 0 : 1],
        _ => new Value(half, IrType.I32, wide),
    };

    private int High(Value wide) => Register(Word(wide, Op.High));

    private int Low(Value wide) => Register(Word(wide, Op.Low));

    private int Register(Value value) => value.Op switch
    {
        Op.High or Op.Low when value[0].Op is Op.Constant or Op.Pair => Register(Word(value[0], value.Op)),
        Op.High => value[0].Id,
        Op.Low => value[0].Id + 1,
        Op.Constant when value is { Type: IrType.I32, Constant: 0 } => Registers.Zero,
        _ => value.IsFixed ? ConstantRegister(value) : value.Id,
    };

    private int ConstantRegister(Value value)
    {
        var home = loops.LoopOf(block) is { IsCompact: true } loop ? loop.Preheader : null;
        if (home is not null && constants.TryGetValue((value, home), out int register))
        {
            return register;
        }

        register = code.NewRegister(value.Type.IsFloat());
        var recipe = code.Recipes[register] = Recipe(value, register);
        if (home is null)
        {
            Emit(recipe with { });
            return register;
        }

        var instructions = code.Blocks[home.Id].Instructions;
        instructions.Insert(instructions.Count - 1, recipe with { });
        return constants[(value, home)] = register;
    }

    /// <summary>The instruction that puts a constant or fixed address in a register.</summary>
    private MachineInstruction Recipe(Value value, int target)
    {
        int number = (int)value.Constant;
        if (value.Detail is Slot slot)
        {
            return new MachineInstruction("ldo @m,@d", target) { Slot = slot, Offset = number };
        }

        string text = value switch
        {
            { Detail: Symbol { Kind: SymbolKind.Code } procedure } =>
                WithData("ldw", module.Plabel(procedure), 0, "@d") + (number == 0 ? "" : $"\nldo {number}(@d),@d"),
            { Detail: Symbol data } => WithData("ldo", data, number, "@d"),
            { Type: IrType.I32 } when MachineInstruction.Fits(number, 14) => $"ldi {number},@d",
            { Type: IrType.I32 } when (number & 0x7FF) == 0 => $"ldil L'{number},@d",
            { Type: IrType.I32 } => $"ldil L'{number},%r1\nldo {number & 0x7FF}(%r1),@d",
            { Constant: 0 } => $"fcpy,{Format(value.Type)} %fr0,@d{Half(value.Type)}",
            _ =>
                WithData("ldo", module.RealConstant(value), 0, "%r1")
                + $"\n{Mnemonic(Op.Load, value.Type)} 0(%r1),@d{Half(value.Type)}",
        };
        return new MachineInstruction(text, target);
    }

    private string WithData(string mnemonic, Symbol symbol, int offset, string target)
    {
        var (before, operand) = module.DataReference(symbol, offset);
        return $"{before}{mnemonic} {operand},{target}";
    }
}
