using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

// One I/O statement.
//
// It becomes FTN_BEGIN, an FTN_ITEM for each item of its list, and FTN_END, which gives the status. FTN_BEGIN takes a
// block: the operation, the source file and line, a count, and for each specifier its number, address and size.
internal sealed class InputOutputStatement(
    ProgramUnit unit,
    Cursor cursor,
    ExpressionLowering expressions,
    ProcedureBuilder builder,
    Labels labels)
{
    private readonly ExpressionParser parser = new(unit, cursor);
    private readonly Dictionary<Specifier, Operand> given = [];
    private readonly Dictionary<Specifier, Block> targets = [];
    private Operation operation;

    private bool HasUnit => given.ContainsKey(Specifier.Unit) || given.ContainsKey(Specifier.Internal);

    public void Compile(string keyword)
    {
        var position = cursor.Position;
        operation = keyword switch
        {
            "PRINT" or "TYPE" or "DISPLAY" => Operation.Write,
            "ACCEPT" => Operation.Read,
            _ => Enum.Parse<Operation>(keyword, ignoreCase: true),
        };
        ParseControls(keyword);
        if (HasUnit == (operation == Operation.Inquire && given.ContainsKey(Specifier.File)))
        {
            throw new SourceErrorException(
                position,
                $"{keyword} needs {(operation == Operation.Inquire ? "either a unit or a file" : "a unit")}");
        }

        Begin();
        if (operation <= Operation.Write && !cursor.IsAtEnd)
        {
            cursor.TryTake(",");
            do
            {
                CompileItem();
            }
            while (cursor.TryTake(","));
        }

        var status = builder.CallLibrary("END", IrType.I32);
        foreach (var (specifier, target) in targets)
        {
            builder.JumpIf(
                builder.Compare(specifier == Specifier.End ? Condition.Less : Condition.Greater, status, 0),
                target);
        }
    }

    // "(" [ keyword "=" ] value { "," ... } ")" | format | unit
    private void ParseControls(string keyword)
    {
        // HP's DISPLAY and ACCEPT take a list alone.
        if (keyword == "DISPLAY" || (keyword == "ACCEPT" && (cursor.IsAtName || cursor.Current == '(')))
        {
            GiveStandardUnit();
            Give(Specifier.ListDirected, builder.Int(1));
        }
        else if (keyword != "PRINT" && cursor.Current == '(')
        {
            int index = 0;
            cursor.TakeParenthesized(() => ParseControl(index++));
        }
        else if (keyword is "PRINT" or "READ" or "TYPE" or "ACCEPT")
        {
            GiveStandardUnit();
            ParseFormat();
        }
        else
        {
            ParseUnit();
        }
    }

    private Specifier ParseControl(int index)
    {
        var position = cursor.Position;
        string name = cursor.IsAtKeyword ? cursor.TakeName()
            : index == 0 ? "UNIT"
            : index == 1 ? "FMT"
            : throw cursor.Expected("a keyword");
        cursor.TryTake("=");
        if (!Enum.TryParse(name, ignoreCase: true, out Specifier specifier) || !operation.Takes(specifier))
        {
            throw new SourceErrorException(position, $"{name}= is not supported in this statement");
        }

        switch (specifier)
        {
            case Specifier.Unit:
                ParseUnit();
                break;
            case Specifier.Fmt:
                ParseFormat();
                break;
            case Specifier.Err or Specifier.End:
                targets[specifier] = labels.Take(cursor);
                Give(specifier, builder.Int(1));
                break;
            default:
                var value = operation.Sets(specifier) ? Operators.Scalar(parser.ParsePlace()) : parser.Parse();
                Give(specifier, value.Type.Kind == specifier.Kind()
                    ? value
                    : throw new SourceErrorException(
                        value.Position,
                        $"{name}= takes {specifier.Kind().ToString().ToUpperInvariant()}, not {value.Type}"));
                break;
        }

        return specifier;
    }

    private void Give(Specifier specifier, Operand addressAndSize)
    {
        if (!given.TryAdd(specifier, addressAndSize))
        {
            throw cursor.Error($"{specifier.ToString().ToUpperInvariant()} is given twice");
        }
    }

    private void Give(Specifier specifier, Expression value)
    {
        var place = expressions.Locate(value);
        Give(specifier, new Operand(place.Address, expressions.SizeOf(place)));
    }

    private void GiveStandardUnit() =>
        Give(Specifier.Unit, Operators.Integer(operation == Operation.Read ? 5 : 6, cursor.Position));

    // unit: "*" | integer | string-variable
    private void ParseUnit()
    {
        if (operation <= Operation.Write && cursor.TryTake("*"))
        {
            GiveStandardUnit();
            return;
        }

        var value = parser.ParseAny();
        if (operation <= Operation.Write && value is (Reference or Substring) and { Type.IsCharacter: true })
        {
            Give(Specifier.Internal, value);
            Give(Specifier.Records, expressions.CountOf(value));
        }
        else
        {
            Give(Specifier.Unit, Operators.Scalar(value).Type.IsInteger
                ? value
                : throw new SourceErrorException(
                    value.Position,
                    $"a unit is an INTEGER or a CHARACTER variable, not {value.Type}"));
        }
    }

    // format: "*" | label | string | array | assigned-variable
    private void ParseFormat()
    {
        if (cursor.TryTake("*"))
        {
            Give(Specifier.ListDirected, builder.Int(1));
            return;
        }

        var value = parser.ParseAny();
        switch (value)
        {
            case Constant { Type.IsInteger: true, Integer: var label }:
                Give(Specifier.Fmt, unit.Formats.ContainsKey(label)
                    ? TextOf(label)
                    : throw new SourceErrorException(value.Position, $"no FORMAT statement has the label {label}"));
                break;
            case Reference { IsWholeArray: true } or { Type.IsCharacter: true }:
                var place = expressions.Locate(value);
                Give(Specifier.Fmt, new Operand(
                    place.Address,
                    builder.Multiply(expressions.SizeOf(place), expressions.CountOf(value))));
                break;
            case Reference { Type: { IsInteger: true, Size: <= 4 } } variable:
                Give(Specifier.Fmt, AssignedFormat(variable));
                break;
            default:
                throw new SourceErrorException(
                    value.Position,
                    "a format is *, the label of a FORMAT statement, or a string");
        }
    }

    private Operand TextOf(int label) => builder.Literal(SourceBytes.Encode(unit.Formats[label]));

    private Operand AssignedFormat(Reference variable)
    {
        var held = expressions.Scalar(variable);
        Operand format = builder.Int(0);
        foreach (int label in labels.Assigned.Where(unit.Formats.ContainsKey))
        {
            var (isHeld, text) = (builder.Compare(Condition.Equal, held, label), TextOf(label));
            format = new Operand(
                builder.Select(isHeld, text.First, format.First),
                builder.Select(isHeld, text.Second, format.Second));
        }

        builder.FailWhen(builder.IsFalse(format.First), $"{variable.Entity.Name} was not given a format by ASSIGN");
        return format;
    }

    private void Begin()
    {
        Value[] words =
        [
            builder.Int((int)operation),
            .. builder.SourceLine().Select(argument => argument.Value),
            builder.Int(given.Count),
            .. given.SelectMany(each => new[] { builder.Int((int)each.Key), each.Value.First, each.Value.Second }),
        ];
        var block = builder.AddressOf(expressions.Frame.RequestBlock(4 * words.Length));
        for (int i = 0; i < words.Length; i++)
        {
            builder.Store(IrType.I32, block, words[i], 4 * i);
        }

        builder.CallLibrary("BEGIN", IrType.Void, block);
    }

    // item: place | expression | implied-do
    private void CompileItem()
    {
        using var level = unit.Guard.Enter(cursor.Position);
        if (ImpliedDo.Find(cursor) is { } loop)
        {
            var control = new Cursor(cursor.Statement, loop.ControlStart);
            var end = builder.NewLabel();
            var counted = new CountedLoop(expressions, builder, end);
            counted.Begin(unit, control);
            control.Expect(")");
            cursor.Expect("(");
            loop.ForEachItem(cursor, CompileItem);
            counted.FinishTurn();
            builder.Place(end);
            cursor.Index = control.Index;
            return;
        }

        var item = operation == Operation.Read ? parser.ParsePlace() : parser.ParseAny();
        var place = expressions.Locate(item is ProcedureName ? Operators.Scalar(item) : item);
        builder.CallLibrary(
            "ITEM",
            IrType.Void,
            place.Address,
            builder.Int((int)item.Type.Kind),
            expressions.SizeOf(place),
            expressions.CountOf(item));
    }
}
