using System.Text;
using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Parsing;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>DISPLAY, ACCEPT and STOP.</summary>
internal sealed class TerminalStatements(StatementCompiler compiler) : StatementGroup(compiler)
{
    private static readonly Phrase InputError = new("ON", ["INPUT"], "ERROR");

    // DISPLAY operands [UPON device] [WITH NO ADVANCING]
    public void Display()
    {
        Tokens.Repeat(Operands.Operand, OperandParser.StartsOperand).ForEach(Show);
        if (Tokens.Accept("UPON"))
        {
            Terminal();
        }

        bool stays = Tokens.AcceptAfter("WITH", "NO");
        Tokens.Skip("ADVANCING", "END-DISPLAY");
        Runtime.Call("DISPLAY_END", Flag(!stays));
    }

    // ACCEPT item [FREE] [FROM {device | DATE | DAY | DAY-OF-WEEK | TIME}]
    public void Accept()
    {
        var target = Storage.Locate(Operands.Identifier(), isReceiving: true);
        bool isFree = Tokens.Accept("FREE");
        string[] clocks = ["DATE", "DAY", "DAY-OF-WEEK", "TIME"];
        bool hasSource = Tokens.Accept("FROM");
        if (hasSource && Tokens.At(clocks))
        {
            var word = Tokens.Next();
            Moves.Move(new ClockReading(word.Position, (ClockFormat)Array.IndexOf(clocks, word.Text)), target);
            if (Tokens.At("YYYYMMDD", "YYYYDDD"))
            {
                throw Tokens.Current.Error($"{Tokens.Current} is not supported; FUNCTION CURRENT-DATE has the century");
            }
        }
        else
        {
            if (hasSource)
            {
                Terminal();
            }

            ReadLine(target, isFree);
        }

        if (AtEither(InputError))
        {
            throw Tokens.Current.Unsupported("ON INPUT ERROR");
        }

        Tokens.Skip("END-ACCEPT");
    }

    // STOP {RUN | literal}
    public void Stop()
    {
        if (Tokens.Accept("RUN"))
        {
            Runtime.Call("STOP");
            Builder.Unreachable();
            return;
        }

        Show(OperandParser.StartsLiteral(Tokens.Current) ? Operands.Literal() : throw Tokens.Expected("RUN"));
        Runtime.Call("DISPLAY_END", Flag(true));
    }

    // Without FREE an integer takes its digits from the left, as the standard says; anything else is read as a number.
    private void ReadLine(Field target, bool isFree)
    {
        var picture = target.Item?.Picture;
        var digits = Int(!isFree && picture is { Category: Category.Numeric, Scale: 0 } ? picture.Digits : 0);
        var length = Runtime.Scratch(4);
        var address = Runtime.Ask("ACCEPT", [length, digits, .. Builder.SourceLine()]);
        var line = new Text(address, Builder.Load(IrType.I32, length));
        Moves.Move(new TextValue(target, line), target);
    }

    private void Terminal()
    {
        if (Tokens.Accept("SYSIN", "SYSOUT", "CONSOLE"))
        {
            return;
        }

        var name = Operands.QualifiedName("a device");
        if (Program.Resolve<Mnemonic>(name, "a device").Device != Device.Terminal)
        {
            throw name.Name.Error($"{name} does not stand for SYSIN, SYSOUT or CONSOLE");
        }
    }

    private void Show(Expression operand)
    {
        switch (Storage.Fix(operand))
        {
            case Field { Category: Category.Numeric, Item: { Picture: { } picture } item } field:
                char sign = !picture.IsSigned ? ' '
                    : item is { Usage: Usage.Display, Sign: { IsSeparate: true, IsLeading: false } } ? 'T'
                    : 'L';
                var value = Builder.Convert(Numbers.Load(field).Value, IrType.I64);
                Runtime.Call(
                    "DISPLAY_NUMBER",
                    value,
                    Int(picture.Digits),
                    Int(picture.Scale),
                    Int(sign),
                    Int(Program.DecimalPoint));
                break;
            case FunctionCall { IsNumeric: true } call:
                Runtime.Call(
                    "DISPLAY_DECIMAL",
                    [Arithmetic.Widen(Arithmetic.Evaluate(call)), Int(Program.DecimalPoint), .. Builder.SourceLine()]);
                break;
            case NumberLiteral { IsOctal: false } number:
                Show(new TextLiteral(
                    number.Position,
                    Encoding.ASCII.GetBytes(number.Spelling.Replace('.', Program.DecimalPoint))));
                break;
            case ClockReading { Format: ClockFormat.TimeOfDay } clock:
                Show(clock with { Format = ClockFormat.EditedTimeOfDay });
                break;
            case var other:
                var text = Moves.BytesOf(other);
                Runtime.Call("DISPLAY", text.Address, text.Length);
                break;
        }
    }
}
