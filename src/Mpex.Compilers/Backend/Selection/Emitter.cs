using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using static Mpex.Compilers.Backend.Selection.Spelling;

namespace Mpex.Compilers.Backend.Selection;

// Adds machine instructions to the block being selected, and knows which register holds each value.
//
// A value's Id is its virtual register; an I64 has its high word there and its low word in the next. A constant is
// made where it is needed, or in front of the loop, and the allocator may make it again rather than keep it.
internal sealed class Emitter(FlowGraph graph, LoopNest loops, ModuleWriter module)
{
    private const int None = Registers.None;

    // No instruction moves between general and floating registers. Like GCC, we go through two idle words of the
    // frame marker.
    private const string TransferHigh = "-16(%r30)";
    private const string TransferLow = "-12(%r30)";

    private readonly Dictionary<(Value Value, Block Home), int> constants = [];

    public MachineProcedure Code { get; } = new();

    public Block Block { get; set; } = graph.Blocks[0];

    public SourcePosition Position { get; set; }

    public MachineBlock Current => Code.Blocks[Block.Id];

    /// <summary>The loop around the block, if it is small enough for constants to be made in front of it.</summary>
    public Loop? CompactLoop => loops.LoopOf(Block) is { IsCompact: true } loop ? loop : null;

    public void CopyAll(IrType type, int target, int source)
    {
        Copy(target, source);
        if (type == IrType.I64)
        {
            Copy(target + 1, source + 1);
        }
    }

    public void Copy(int target, int source) => Emit(MachineInstruction.Copy(target, source, Code.IsFloat(target)));

    public void Emit(string text, int target, int a = None, int b = None, Traits traits = Traits.None) =>
        Emit(new MachineInstruction(text, target, a, b) { Traits = traits });

    public void Emit(MachineInstruction instruction)
    {
        instruction.Position = Position;
        Current.Instructions.Add(instruction);
    }

    /// <summary>Puts a value in a given register; the low word of an I64 goes in a second one.</summary>
    public void MoveAll(int target, int lowTarget, Value value)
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

    public void Move(int target, Value value)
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

    public int High(Value wide) => Register(Word(wide, Op.High));

    public int Low(Value wide) => Register(Word(wide, Op.Low));

    public int Register(Value value) => value.Op switch
    {
        Op.High or Op.Low when value[0].Op is Op.Constant or Op.Pair => Register(Word(value[0], value.Op)),
        Op.High => value[0].Id,
        Op.Low => value[0].Id + 1,
        Op.Constant when value is { Type: IrType.I32, Constant: 0 } => Registers.Zero,
        _ => value.IsFixed ? ConstantRegister(value) : value.Id,
    };

    public void MoveToFloat(int target, Value integer)
    {
        bool isWide = integer.Type == IrType.I64;
        Emit($"stw @a,{TransferHigh}", None, isWide ? High(integer) : Register(integer), traits: Traits.Stores);
        if (isWide)
        {
            Emit($"stw @a,{TransferLow}", None, Low(integer), traits: Traits.Stores);
        }

        Emit(isWide ? $"fldds {TransferHigh},@d" : $"fldws {TransferHigh},@dL", target, traits: Traits.Loads);
    }

    public void MoveFromFloat(int target, int lowTarget, int source, IrType type)
    {
        bool isWide = type.Size() == 8;
        Emit(isWide ? $"fstds @a,{TransferHigh}" : $"fstws @aL,{TransferHigh}", None, source, traits: Traits.Stores);
        Emit($"ldw {TransferHigh},@d", target, traits: Traits.Loads);
        if (isWide)
        {
            Emit($"ldw {TransferLow},@d", lowTarget, traits: Traits.Loads);
        }
    }

    /// <summary>The high or low word of an I64.</summary>
    private Value Word(Value wide, Op half) => wide.Op switch
    {
        Op.Constant => graph.Integer(IrType.I32, half == Op.High ? wide.Constant >> 32 : wide.Constant),
        Op.Pair => wide[half == Op.High ? 0 : 1],
        _ => new Value(half, IrType.I32, wide),
    };

    private int ConstantRegister(Value value)
    {
        var home = CompactLoop?.Preheader;
        if (home is not null && constants.TryGetValue((value, home), out int register))
        {
            return register;
        }

        register = Code.NewRegister(value.Type.IsFloat());
        var recipe = Code.Recipes[register] = Recipe(value, register);
        if (home is null)
        {
            Emit(recipe with { });
            return register;
        }

        var instructions = Code.Blocks[home.Id].Instructions;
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
            _ => WithData("ldo", module.RealConstant(value), 0, "%r1")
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
