using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Tests.Backend;

/// <summary>
/// Builds a random procedure twice over: as intermediate form, and as C# closures that say what it must return.
/// Its variables start from an argument, so that the back end cannot fold it away.
/// </summary>
internal sealed class RandomProgram
{
    private static readonly IrType[] Types =
        [IrType.I32, IrType.I32, IrType.I64, IrType.I8, IrType.U8, IrType.I16, IrType.U16];

    private readonly Random random;
    private readonly ProcedureBuilder b;
    private readonly List<(IrType Type, Value Address)> places = [];
    private readonly long[] state;
    private readonly Action body;

    public RandomProgram(int seed, int variables, int statements)
    {
        random = new Random(seed);
        state = new long[variables];
        var twice = Module.DefineProcedure(Module.Code("twice"), Linkage.Local, IrType.I64, default);
        twice.Parameter(IrType.I32);
        twice.Return(twice.Multiply(twice.Parameter(IrType.I64), 2));

        b = Module.DefineProcedure(Module.Code("main"), Linkage.Exported, IrType.I32, default);
        var argument = b.Convert(b.Parameter(IrType.I32), IrType.I64);
        for (int i = 0; i < variables; i++)
        {
            var type = Types[random.Next(Types.Length)];
            var global = i % 5 == 4 ? Module.DefineData(Module.Data($"g{i}"), Linkage.Local, 8, 8).Symbol : null;
            places.Add((type, global is null ? b.AddressOf(b.NewVariable(type)) : b.AddressOf(global)));
            b.Store(type, places[i].Address, b.Convert(b.Multiply(argument, Mixer(i)), type));
        }

        body = Sequence(statements, depth: 3);
        var sum = places.Aggregate(
            b.Constant(IrType.I64, 0),
            (hash, place) => b.Add(b.Multiply(hash, 31), Wide(b.Load(place.Type, place.Address))));
        b.Return(b.Binary(Op.Xor, b.High(sum), b.Low(sum)));
    }

    public IrModule Module { get; } = new("RANDOM");

    public int Expected(int argument)
    {
        for (int i = 0; i < state.Length; i++)
        {
            state[i] = Cut(argument * Mixer(i), places[i].Type);
        }

        body();
        long sum = state.Aggregate(0L, (hash, value) => (hash * 31) + value);
        return (int)(sum >> 32) ^ (int)sum;
    }

    private static long Mixer(int i) => 0x1234_5678_9ABC_DEF1 * (i + 1L);

    private static long Cut(long value, IrType type) => type switch
    {
        IrType.I8 => (sbyte)value,
        IrType.U8 => (byte)value,
        IrType.I16 => (short)value,
        IrType.U16 => (ushort)value,
        IrType.I32 => (int)value,
        _ => value,
    };

    private static ulong Unsigned(long value, IrType type) => type == IrType.I32 ? (uint)value : (ulong)value;

    private Value Wide(Value value) => b.Convert(value, IrType.I64);

    private Action Sequence(int count, int depth)
    {
        var steps = Enumerable.Range(0, count).Select(_ => Statement(depth)).ToList();
        return () => steps.ForEach(step => step());
    }

    private Action Statement(int depth)
    {
        int kind = depth == 0 ? 9 : random.Next(10);
        if (kind < 3)
        {
            return kind == 0 ? Loop(depth) : Choice(kind == 1 ? 2 : 9, depth);
        }

        int target = random.Next(places.Count);
        var (type, address) = places[target];
        var (value, meaning) = Expression(type.Widened(), 3);
        b.Store(type, address, value);
        return () => state[target] = Cut(meaning(), type);
    }

    private Action Loop(int depth)
    {
        var (counter, test, done) = (b.NewVariable(IrType.I32), b.NewLabel(), b.NewLabel());
        b.Set(counter, b.Int(0));
        b.Place(test);
        b.JumpUnless(b.Compare(Condition.Less, b.Get(counter), 3), done);
        var turn = Sequence(3, depth - 1);
        b.Set(counter, b.Add(b.Get(counter), 1));
        b.Jump(test);
        b.Place(done);
        return turn + turn + turn;
    }

    // Odd arms fall through to the next.
    private Action Choice(int count, int depth)
    {
        var (selector, meaning) = Expression(IrType.I32, 2);
        var (labels, done) = (Enumerable.Range(0, count).Select(_ => b.NewLabel()).ToList(), b.NewLabel());
        b.Switch(
            b.Binary(Op.RemainderUnsigned, selector, count + 1),
            [.. labels.Select((label, i) => new SwitchCase(i, label))],
            done);
        var arms = new List<Action>();
        foreach (var label in labels)
        {
            b.Place(label);
            arms.Add(Sequence(1, count > 2 ? 0 : depth - 1));
            if (arms.Count % 2 == 1)
            {
                b.Jump(done);
            }
        }

        b.Place(done);
        return () =>
        {
            int chosen = (int)((uint)meaning() % (count + 1));
            arms.Skip(chosen).Take(1 + (chosen % 2)).ToList().ForEach(arm => arm());
        };
    }

    private (Value Value, Func<long> Meaning) Expression(IrType type, int depth)
    {
        if (depth == 0 || random.Next(6) == 0)
        {
            int index = random.Next(places.Count);
            long constant = Cut((random.NextInt64() >> random.Next(64)) * ((2 * random.Next(2)) - 1), type);
            return random.Next(3) == 0
                ? (b.Constant(type, constant), () => constant)
                : (b.Convert(b.Load(places[index].Type, places[index].Address), type), () => Cut(state[index], type));
        }

        var ((x, left), (y, right)) = (Expression(type, depth - 1), Expression(type, random.Next(depth)));
        int mask = (8 * type.Size()) - 1;
        var (divisor, by) = Divisor(type, y, right);
        (Value Value, Func<long> Meaning) result = random.Next(18) switch
        {
            0 => (b.Add(x, y), () => left() + right()),
            1 => (b.Subtract(x, y), () => left() - right()),
            2 => (b.Multiply(x, y), () => left() * right()),
            3 => (b.Binary(Op.And, x, y), () => left() & right()),
            4 => (b.Binary(Op.Or, x, y), () => left() | right()),
            5 => (b.Binary(Op.Xor, x, y), () => left() ^ right()),
            6 => (b.Binary(Op.ShiftLeft, x, b.Binary(Op.And, y, mask)), () => left() << (int)(right() & mask)),
            7 => (b.Binary(Op.ShiftRight, x, b.Binary(Op.And, y, mask)), () => left() >> (int)(right() & mask)),
            8 =>
                (b.Binary(Op.ShiftRightUnsigned, x, b.Binary(Op.And, y, mask)),
                    () => (long)(Unsigned(left(), type) >> (int)(right() & mask))),
            9 => (b.Binary(Op.Divide, x, divisor), () => left() / by()),
            10 => (b.Binary(Op.Remainder, x, divisor), () => left() % by()),
            11 =>
                (b.Binary(Op.DivideUnsigned, x, divisor), () => (long)(Unsigned(left(), type) / Unsigned(by(), type))),
            12 => (b.Compare(Condition.Less, x, y), () => left() < right() ? 1 : 0),
            13 =>
                (b.Compare(Condition.GreaterOrEqualUnsigned, x, y),
                    () => Unsigned(left(), type) >= Unsigned(right(), type) ? 1 : 0),
            14 =>
                (b.Select(b.Compare(Condition.LessOrEqual, x, y), x, b.Unary(Op.Not, y)),
                    () => left() <= right() ? left() : ~right()),
            15 => (b.Call(Module.Code("twice"), IrType.I64, b.Int(0), Wide(x)), () => 2 * left()),
            16 =>
                (b.Multiply(b.Convert(b.Convert(x, IrType.I16), IrType.F64), b.Real(IrType.F64, 2.5)),
                    () => (long)((short)left() * 2.5)),
            _ => (b.Convert(x, IrType.I8), () => (sbyte)left()),
        };
        return (b.Convert(result.Value, type), () => Cut(result.Meaning(), type));
    }

    // Never 0 or -1, and often a constant, which the back end divides by in other ways.
    private (Value, Func<long>) Divisor(IrType type, Value y, Func<long> meaning)
    {
        long constant = Math.Max(random.Next() >> random.Next(31), 2) * (random.Next(4) == 0 ? -1 : 1);
        return random.Next(3) > 0
            ? (b.Constant(type, constant), () => constant)
            : (b.Add(b.Binary(Op.And, y, 0xFFFF), 1), () => (meaning() & 0xFFFF) + 1);
    }
}
