using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Parsing;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>STRING and UNSTRING. Both move a struct cursor of sysfiles/cobol/string.c through one item.</summary>
internal sealed class StringStatements(StatementCompiler compiler) : StatementGroup(compiler)
{
    private const int PointerOffset = 8;
    private const int OverflowOffset = 12;
    private const int FieldOffset = 16;
    private const int DelimiterOffset = 24;

    private static readonly Phrase Overflow = new("ON", ["OVERFLOW"]);

    // STRING {operands DELIMITED BY {operand | SIZE}}... INTO item [WITH POINTER item]
    public void String()
    {
        var sources = new List<(Expression Source, Expression? Delimiter)>();
        do
        {
            var operands = Tokens.Repeat(Operands.Operand, OperandParser.StartsOperand);
            var delimiter = Tokens.At("INTO") ? null : DelimitedBy();
            sources.AddRange(operands.Select(source => (source, delimiter)));
        }
        while (OperandParser.StartsOperand(Tokens.Current));
        Tokens.Expect("INTO");
        var target = Storage.Locate(Operands.Identifier(), isReceiving: true);
        var pointer = Pointer();
        var cursor = Cursor(target.Text, pointer);
        foreach (var (source, delimiter) in sources)
        {
            var text = Characters(source);
            var stop = delimiter is null ? Runtime.NoText : Characters(delimiter);
            Runtime.Call("STRING", cursor, text.Address, text.Length, stop.Address, stop.Length);
        }

        Finish(cursor, pointer, Builder.Load(IrType.I32, cursor, OverflowOffset), "END-STRING");
    }

    // UNSTRING item [DELIMITED BY [ALL] operand [OR ...]...] INTO {item [DELIMITER IN item] [COUNT IN item]}...
    //     [WITH POINTER item] [TALLYING IN item]
    public void Unstring()
    {
        var source = Operands.Operand();
        var delimiters = Tokens.Accept("DELIMITED") ? Tokens.Repeat(Delimiter, _ => Tokens.Accept("OR")) : [];
        Tokens.Expect("INTO");
        var receivers = Tokens.Repeat(
            () => (Item: Operands.Identifier(), Delimiter: Optional("DELIMITER"), Count: Optional("COUNT")),
            token => token.IsName);
        var pointer = Pointer();
        var tally = Optional("TALLYING");

        var cursor = Cursor(Moves.BytesOf(source), pointer);
        var table = Runtime.Words([.. delimiters.SelectMany(words => words), Runtime.Null]);
        var exhausted = Builder.NewLabel();
        foreach (var (item, delimiter, count) in receivers)
        {
            var field = Storage.Locate(item, isReceiving: true);
            var size = field is { Category: Category.Numeric, Item.Picture.Digits: var digits }
                ? Int(digits)
                : field.Length;
            Builder.JumpUnless(Runtime.Ask("UNSTRING", cursor, table, size), exhausted);
            var found = TextAt(cursor, FieldOffset);
            Moves.Move(new TextValue(source, found), field);
            if (delimiter is not null)
            {
                Moves.Move(new TextValue(source, TextAt(cursor, DelimiterOffset)), delimiter);
            }

            if (count is not null)
            {
                Numbers.StoreWord(found.Length, (Reference)OperandParser.RequireNumeric(count));
            }

            if (tally is not null)
            {
                Moves.Move(new Operation(Operator.Add, tally, new NumberLiteral(tally.Position, 1)), tally);
            }
        }

        Builder.Place(exhausted);
        Finish(cursor, pointer, Runtime.Ask("UNSTRING_OVERFLOWS", cursor), "END-UNSTRING");
    }

    private Text Characters(Expression operand) =>
        operand is Reference { Item.Usage: Usage.Display } ? Moves.BytesOf(operand) : Moves.TextOf(operand);

    private Expression? DelimitedBy()
    {
        Tokens.Expect("DELIMITED");
        Tokens.Skip("BY");
        return Tokens.Accept("SIZE") ? null : Operands.Operand();
    }

    private Value[] Delimiter()
    {
        Tokens.Skip("BY");
        bool isAll = Tokens.Accept("ALL");
        var text = Characters(Operands.Operand());
        return [text.Address, text.Length, Flag(isAll)];
    }

    private Reference? Optional(string keyword)
    {
        if (!Tokens.Accept(keyword))
        {
            return null;
        }

        Tokens.Skip("IN");
        return Operands.Identifier();
    }

    private Reference? Pointer() => Tokens.AcceptAfter("WITH", "POINTER") ? Operands.NumericIdentifier() : null;

    private Value Cursor(Text text, Reference? pointer)
    {
        var start = pointer is null ? Int(1) : Arithmetic.Integer(pointer);
        var isOutside = Builder.Compare(Condition.GreaterOrEqualUnsigned, Builder.Add(start, -1), text.Length);
        var none = Runtime.Null;
        return Runtime.Words(text.Address, text.Length, start, isOutside, none, none, none, none);
    }

    private Text TextAt(Value cursor, int offset) =>
        new(Builder.Load(IrType.I32, cursor, offset), Builder.Load(IrType.I32, cursor, offset + 4));

    private void Finish(Value cursor, Reference? pointer, Value overflowed, string terminator)
    {
        if (pointer is not null)
        {
            Numbers.StoreWord(Builder.Load(IrType.I32, cursor, PointerOffset), pointer);
        }

        Handlers(Overflow, overflowed);
        Tokens.Skip(terminator);
    }
}
