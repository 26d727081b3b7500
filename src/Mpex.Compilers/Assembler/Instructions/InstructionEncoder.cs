using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.PaRisc.Instructions;

namespace Mpex.Compilers.Assembler.Instructions;

/// <summary>Assembles one instruction: the first form of its opcode that all its operands fit.</summary>
internal sealed class InstructionEncoder
{
    private const int MaxOperands = 5;

    private readonly OpcodeCatalog catalog = new();
    private readonly WrittenOperand[] written = new WrittenOperand[MaxOperands];

    private enum Misfit
    {
        None,
        Count,
        Parentheses,
        Kind,
        Space,
        Range,
        Direction,
    }

    public void Assemble(ReadOnlySpan<char> opcode, Statement statement)
    {
        Form[] forms = catalog.Find(opcode);
        if (forms.Length == 0)
        {
            throw new StatementException(OpcodeCatalog.Explain(opcode.ToString()));
        }

        ModuleState module = statement.Module;
        Section section = module.BeginInstruction();
        int count = ReadOperands(statement);

        // If no form fits, the one that came closest explains why.
        (Form Form, int Index, Misfit Why) closest = (forms[0], -1, Misfit.Count);
        foreach (Form form in forms)
        {
            if (form.Operands.Length != count)
            {
                continue;
            }

            uint word = form.Word;
            (int index, Misfit why) = Fit(form, module, ref word, out int symbolic);
            if (why == Misfit.None)
            {
                Emit(statement, section, form, word, symbolic);
                return;
            }

            closest = index > closest.Index || (index == closest.Index && why >= closest.Why)
                ? (form, index, why)
                : closest;
        }

        throw Explain(statement, opcode.ToString(), closest.Form, closest.Index, closest.Why);
    }

    private int ReadOperands(Statement statement)
    {
        int count = 0;
        for (bool more = !statement.Scanner.AtEndOfStatement; more; more = statement.Scanner.Accept(','))
        {
            if (count == MaxOperands)
            {
                throw new StatementException("too many operands");
            }

            written[count++] = OperandParser.Parse(statement);
        }

        statement.ExpectEnd();
        return count;
    }

    /// <summary>Puts the operands in the word, but for the one, if any, whose value comes later.</summary>
    private (int Index, Misfit Why) Fit(Form form, ModuleState module, ref uint word, out int symbolic)
    {
        symbolic = -1;
        for (int i = 0; i < form.Operands.Length; i++)
        {
            Operand wanted = form.Operands[i];
            ref WrittenOperand given = ref written[i];
            if (wanted.Kind == OperandKind.BranchTarget && given.BareName is { } name)
            {
                var target = new Value(0, module.LabelNamed(name));
                given = new WrittenOperand { Start = given.Start, HasValue = true, Value = target };
            }

            Misfit why = FitAddress(wanted, given, ref word);
            if (why == Misfit.None && symbolic < 0 && IsSymbolic(form, wanted, given))
            {
                symbolic = i;
            }
            else if (why == Misfit.None)
            {
                why = FitValue(form, wanted, given, ref word);
            }

            if (why != Misfit.None)
            {
                return (i, why);
            }
        }

        return (0, Misfit.None);
    }

    // GNU's forms of loads and stores depend on the displacement, so they need to know it.
    private static bool IsSymbolic(Form form, Operand wanted, in WrittenOperand given) =>
        given.HasValue && wanted.Kind switch
        {
            OperandKind.BranchTarget => true,
            OperandKind.Immediate or OperandKind.Number =>
                !given.Value.IsConstant && !(form.IsGnu && wanted.Base is not null && wanted.Field != Fields.Branch17),
            _ => false,
        };

    private static Misfit FitAddress(Operand wanted, in WrittenOperand given, ref uint word)
    {
        if (wanted.Base is null || given.Base is not { } register)
        {
            // A 14-bit displacement may stand alone, with r0 as its base.
            bool needsBase = wanted.Base is not null && !(wanted.Field == Fields.Immediate14 && given.HasValue);
            return needsBase || given.Base is not null ? Misfit.Parentheses : Misfit.None;
        }

        word = wanted.Base.Put(word, register);
        int space = given.Space ?? 0;
        if (wanted.Space?.Fits(space) == true)
        {
            word = wanted.Space.Put(word, space);
            return Misfit.None;
        }

        return space == 0 ? Misfit.None : Misfit.Space;
    }

    private static Misfit FitValue(Form form, Operand wanted, in WrittenOperand given, ref uint word)
    {
        if (wanted.Field is not { } field)
        {
            return IsFixedText(wanted.Text, given) ? Misfit.None : Misfit.Kind;
        }

        // HP lets a number stand for a register, but GNU's forms tell an index from a displacement by that.
        bool isValue = wanted.Kind is OperandKind.Immediate or OperandKind.Number;
        bool takesNumber = isValue || !(form.IsGnu && wanted.Base is not null);
        if (given.Register.Exists ? given.Register.Kind != wanted.Kind : !given.Value.IsConstant || !takesNumber)
        {
            return Misfit.Kind;
        }

        long value = given.Register.Exists ? given.Register.Number
            : wanted.Kind == OperandKind.FloatRegister ? 2 * given.Value.Constant
            : FieldValue.Of(field, given.Value);
        if (!field.Fits(value))
        {
            return Misfit.Range;
        }

        // In LDWM and STWM the sign of the displacement says whether the base changes first.
        if (form.IsGnu && field == Fields.Immediate14 && value < 0 != field.Get(word) < 0)
        {
            return Misfit.Direction;
        }

        word = field.Put(word, (int)value);
        return Misfit.None;
    }

    private static bool IsFixedText(string text, in WrittenOperand given) => text switch
    {
        "" => !given.Register.Exists && given.Value is { IsConstant: true, Constant: 0 },
        [>= '0' and <= '9' and var digit] => given.Value.IsConstant && given.Value.Constant == digit - '0',
        _ => given.Register == Register.Named(text),
    };

    private void Emit(Statement statement, Section section, Form form, uint word, int symbolic)
    {
        var call = IsBranch(word) ? statement.Module.TakeCall() : null;
        if (symbolic >= 0)
        {
            Operand operand = form.Operands[symbolic];
            section.Add(new Reference(written[symbolic].Value, statement.PositionOf(written[symbolic].Start))
            {
                Field = operand.Field,
                IsRelative = operand.Kind == OperandKind.BranchTarget,
                Call = call,
            });
        }

        section.Write(word, sizeof(uint));
    }

    // BE, BLE, and the group of BL and BV.
    private static bool IsBranch(uint word) => Fields.Opcode.Get(word) is 0x38 or 0x39 or 0x3A;

    private StatementException Explain(Statement statement, string opcode, Form form, int index, Misfit why)
    {
        if (why == Misfit.Count)
        {
            return new($"{opcode} takes {form.Operands.Length} operand{(form.Operands.Length == 1 ? "" : "s")}");
        }

        statement.PointAt(written[index].Start);
        Operand wanted = form.Operands[index];
        string what = $"operand {index + 1} of {opcode}";
        return new(why switch
        {
            Misfit.Parentheses when wanted.Base is null => $"{what} takes no base register",
            Misfit.Parentheses => $"{what} needs a base register in parentheses",
            Misfit.Space => $"{what} cannot use that space register",
            Misfit.Direction => $"{opcode} cannot move the base that far in that direction",
            Misfit.Range when written[index].Register.Exists => $"{what} cannot be that register",
            Misfit.Range =>
                $"{what}: {FieldValue.OutOfRange(wanted.Field!, FieldValue.Of(wanted.Field!, written[index].Value))}",
            _ => $"{what} must be {Describe(wanted)}",
        });
    }

    private static string Describe(Operand operand) => operand.Kind switch
    {
        OperandKind.GeneralRegister => "a general register",
        OperandKind.FloatRegister => "a floating-point register",
        OperandKind.SpaceRegister => "a space register",
        OperandKind.ControlRegister => "a control register",
        OperandKind.BranchTarget => "a label",
        OperandKind.None => operand.Text == "" ? "(space,base)" : operand.Text,
        _ => "a number",
    };
}
