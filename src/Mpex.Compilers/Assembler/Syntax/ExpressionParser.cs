using Mpex.Compilers.Assembler.Model;

namespace Mpex.Compilers.Assembler.Syntax;

// Expressions and registers.
//
// The source is read once. A sum of labels and numbers stays symbolic until the module ends. Anything else that needs
// a later label, such as (end-start)/4, is kept as text and read again then.
internal sealed class ExpressionParser(Scanner scanner, ModuleState module, Label? here = null)
{
    private const int MaxNesting = 100;

    private int nesting;
    private bool needsLaterLabels;

    public ModuleState Module => module;

    // expression: [selector ('|%)] sum
    public Value Expression()
    {
        scanner.Peek();
        int start = scanner.Position;
        nesting = 0;
        needsLaterLabels = false;
        Selector selector = FieldSelector();
        Value value = Binary(0) with { Selector = selector };
        return needsLaterLabels
            ? new Value(0) { Deferred = new(scanner.TextFrom(start).ToString(), here ?? module.Here()) }
            : value;
    }

    /// <summary>An expression whose value must be known now.</summary>
    public long Constant(long least = long.MinValue, long most = long.MaxValue)
    {
        Value value = Expression();
        if (!value.IsConstant)
        {
            string culprit = (value.Plus ?? value.Minus)?.Name ?? value.Deferred!.Text;
            throw new StatementException($"{culprit} is not a constant that is known here");
        }

        long result = value.Selector.Apply(value.Constant);
        return result >= least && result <= most
            ? result
            : throw new StatementException($"{result} is not between {least} and {most}");
    }

    /// <summary>Reads a register that is marked by % or named by .REG; otherwise reads nothing.</summary>
    public Register ExplicitRegister()
    {
        if (scanner.Accept('%'))
        {
            ReadOnlySpan<char> name = scanner.Word();
            return Register.Named(name) is { Exists: true } register
                ? register
                : throw new StatementException($"unknown register %{name}");
        }

        return WholeWord(module.Names.RegisterNamed);
    }

    /// <summary>Reads a predefined register's name without its %, unless a symbol has that name.</summary>
    public Register BareRegister() => WholeWord(name => module.IsKnown(name) ? default : Register.Named(name));

    public Register AnyRegister() => ExplicitRegister() is { Exists: true } register ? register : BareRegister();

    private Register WholeWord(Func<ReadOnlySpan<char>, Register> find)
    {
        if (char.IsAsciiDigit(scanner.Peek()) || scanner.Current == '-')
        {
            return default;
        }

        int start = scanner.Position;
        Register register = find(scanner.Word());
        if (register.Exists && (scanner.AtEndOfStatement || scanner.Current is ',' or '(' or ')' or '{'))
        {
            return register;
        }

        scanner.Position = start;
        return default;
    }

    private Selector FieldSelector()
    {
        int length = 0;
        while (length < 3 && char.IsAsciiLetter(scanner.At(length)))
        {
            length++;
        }

        // U+2019 is what a quote becomes in text that is copied from HP's manual.
        if (length == 0 || scanner.At(length) is not ('\'' or '%' or '\u2019'))
        {
            return default;
        }

        Selector selector = Selector.Named(scanner.Word());
        scanner.Position++;
        return selector;
    }

    // sum: bits {(+|-) bits}    bits: product {(&|^||) product}    product: unary {(*|/|%|<<|>>) unary}
    private Value Binary(int weakest)
    {
        Value left = Unary();
        while (Precedence(scanner.Peek()) is int precedence && precedence > weakest)
        {
            char operation = scanner.Current;
            scanner.Position++;
            if (operation is '<' or '>')
            {
                scanner.Expect(operation);
            }

            Value right = Binary(precedence);
            left = operation switch
            {
                '+' => Add(left, right),
                '-' => Add(left, Negate(right)),
                _ when left.IsConstant && right.IsConstant => new(Calculate(operation, left.Constant, right.Constant)),
                _ => Defer(),
            };
        }

        return left;
    }

    private static int Precedence(char operation) => operation switch
    {
        '+' or '-' => 1,
        '&' or '|' or '^' => 2,
        '*' or '/' or '%' or '<' or '>' => 3,
        _ => 0,
    };

    // unary: (-|+|~) unary | ( sum ) | number | 'c' | . | symbol
    private Value Unary()
    {
        char first = scanner.Peek();
        if (first is not ('-' or '+' or '~' or '('))
        {
            return first == '\'' ? new Value(Literals.Character(scanner)) : Primary();
        }

        if (++nesting > MaxNesting)
        {
            throw new StatementException($"the expression is nested more than {MaxNesting} deep");
        }

        scanner.Position++;
        Value value = first == '(' ? Binary(0) : Unary();
        nesting--;
        if (first == '(')
        {
            scanner.Expect(')');
        }

        return first switch
        {
            '-' => Negate(value),
            '~' => value.IsConstant ? new Value(~value.Constant) : Defer(),
            _ => value,
        };
    }

    private Value Primary()
    {
        ReadOnlySpan<char> word = scanner.Word();
        if (word.IsEmpty)
        {
            throw scanner.Unexpected("an expression");
        }

        if (char.IsAsciiDigit(word[0]) && Literals.TryInteger(word, out long number))
        {
            return new Value(number);
        }

        Label label = word is "." ? here ?? module.Here() : module.LabelNamed(word);
        return label.IsAbsolute ? new Value(label.Offset) : new Value(0, label);
    }

    private static Value Negate(Value value) => new(-value.Constant, value.Minus, value.Plus);

    private Value Add(Value left, Value right)
    {
        if ((left.Plus is not null && right.Plus is not null) || (left.Minus is not null && right.Minus is not null))
        {
            return Defer();
        }

        var sum = new Value(left.Constant + right.Constant, left.Plus ?? right.Plus, left.Minus ?? right.Minus);
        return sum.Minus is null ? sum : sum.Folded();
    }

    private long Calculate(char operation, long left, long right) => operation switch
    {
        _ when needsLaterLabels => 0,
        '/' or '%' when right == 0 => throw new StatementException("division by zero"),
        '<' or '>' when right is < 0 or > 63 => throw new StatementException($"cannot shift by {right} bits"),
        '*' => left * right,
        '/' => right == -1 ? -left : left / right,
        '%' => right == -1 ? 0 : left % right,
        '<' => left << (int)right,
        '>' => left >> (int)right,
        '&' => left & right,
        '|' => left | right,
        _ => left ^ right,
    };

    private Value Defer()
    {
        needsLaterLabels = true;
        return default;
    }
}
