using System.Text;
using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Statements;

/// <summary>READ and WRITE, and their kin for lines, direct access and strings.</summary>
internal static class Transfers
{
    private const int NumberWidth = 12;
    private const int BooleanWidth = 5;
    private const int LongRealWidth = 20;

    public static void Transfer(this Body body, string name, Call call)
    {
        bool reads = name.Contains("read");
        var items = new Queue<ActualParameter>(call.Arguments);
        if (items.Any(item => item.Value is null || (reads && item.Width is not null)))
        {
            _ = call.Values(items.Count);
        }

        Expression Next() =>
            items.TryDequeue(out var item) ? item.Value! : throw call.Error($"'{name}' needs more arguments");
        if (name is "strread" or "strwrite")
        {
            var (text, start, end) = (Next(), Next(), Next());
            var channel = body.OpenString(text, start, reads);
            body.TransferItems(channel, items, reads);
            var position = new Computed(
                StandardTypes.Integer,
                body.Runtime("P_STRING_CLOSE", IrType.I32, channel.Address));
            body.Assign(body.Target(end), position, end);
            return;
        }

        // Whether the first argument is a file shows only once it is evaluated.
        var head = items.FirstOrDefault()?.Value;
        var first = head is null ? null : reads ? body.Target(head) : body.Evaluate(head);
        var file = first is Place { Type: FileType } given ? given : body.StandardFile(reads ? "input" : "output");
        if (ReferenceEquals(file, first))
        {
            first = null;
            items.Dequeue();
        }

        bool isDirect = name is "readdir" or "writedir";
        if (((FileType)file.Type).IsText ? isDirect : name is "readln" or "writeln" or "prompt")
        {
            throw call.Error(
                $"{name.ToUpperInvariant()} {(isDirect ? "does not apply to" : "applies only to")} a text file");
        }

        if (isDirect)
        {
            body.Runtime("P_SEEK", IrType.Void, file.Address, body.Integer(Next()));
        }

        if (items.Count == 0 && name is "read" or "write")
        {
            Next();
        }

        body.TransferItems(file, items, reads, first);
        if (name is "readln" or "writeln")
        {
            body.Runtime(reads ? "P_READLN" : "P_WRITELN", IrType.Void, file.Address);
        }
    }

    /// <summary>Turbo Pascal's str(number:width, text).</summary>
    public static void WriteToString(this Body body, ActualParameter item, Expression text)
    {
        var (target, channel) = (body.StringVariable(text), body.Temporary(StandardTypes.Text));
        var (b, limit) = (body.Builder, body.LimitOf((StringType)target.Type));
        b.Store(IrType.I32, target.Address, b.Int(0));
        body.Runtime("P_STRING_WRITER", IrType.Void, channel.Address, target.Address, limit, b.Int(1));
        var value = body.Evaluate(item.Value ?? throw text.Error("a number must come before the string"));
        var leastWidth = value.Type.IsWhole() ? new Literal(new Token(TokenKind.Integer, "1", text.Position)) : null;
        body.WriteText(channel.Address, value, item with { Width = item.Width ?? leastWidth });
        body.Runtime("P_STRING_CLOSE", IrType.I32, channel.Address);
    }

    private static Place OpenString(this Body body, Expression text, Expression start, bool reads)
    {
        var channel = body.Temporary(StandardTypes.Text);
        if (reads)
        {
            var source = body.Text(text);
            body.Runtime(
                "P_STRING_READER",
                IrType.Void,
                channel.Address,
                source.Address,
                source.Length,
                body.Integer(start));
        }
        else
        {
            var target = body.StringVariable(text);
            body.Runtime(
                "P_STRING_WRITER",
                IrType.Void,
                channel.Address,
                target.Address,
                body.LimitOf((StringType)target.Type),
                body.Integer(start));
        }

        return channel;
    }

    private static void TransferItems(
        this Body body,
        Place file,
        IEnumerable<ActualParameter> items,
        bool reads,
        Operand? first = null)
    {
        bool isText = ((FileType)file.Type).IsText;
        foreach (var item in items)
        {
            var operand = first ?? (reads ? body.Target(item.Value!) : body.Evaluate(item.Value!));
            first = null;
            if (isText && reads)
            {
                body.ReadText(file.Address, (Place)operand, item.Value!);
            }
            else if (isText)
            {
                body.WriteText(
                    file.Address,
                    operand is Place { Type.IsScalar: true } ? body.Fetch(operand) : operand,
                    item);
            }
            else if (item.Width is not null)
            {
                throw item.Width.Error("a width applies only to a text file");
            }
            else
            {
                var buffer = body.BufferOf(file);
                body.Assign(reads ? (Place)operand : buffer, reads ? buffer : operand, item.Value!);
                body.Runtime(reads ? "P_GET" : "P_PUT", IrType.Void, file.Address);
            }
        }
    }

    private static void ReadText(this Body body, Value file, Place target, Expression where)
    {
        var b = body.Builder;
        switch (target.Type)
        {
            case StringType text:
                var length = body.Runtime(
                    "P_READ_TEXT",
                    IrType.I32,
                    file,
                    b.Add(target.Address, StringType.TextOffset),
                    body.LimitOf(text));
                b.Store(IrType.I32, target.Address, length);
                break;
            case ArrayType { IsText: true } array:
                var count = body.Runtime("P_READ_TEXT", IrType.I32, file, target.Address, body.SizeOf(array));
                b.Fill(b.Add(target.Address, count), b.Int(' '), b.Subtract(body.SizeOf(array), count));
                break;
            case RealType:
                body.Assign(
                    target,
                    new Computed(StandardTypes.LongReal, body.Runtime("P_READ_REAL", IrType.F64, file)),
                    where);
                break;
            case var type when type.IsWhole():
                var number = body.Runtime("P_READ_INTEGER", IrType.I64, file);
                body.Assign(target, new Computed(StandardTypes.LongInt, number), where);
                break;
            case OrdinalType { Host: var host }:
                var value = host.ValueNames is not null
                    ? body.Runtime("P_READ_NAME", IrType.I32, file, body.NamesOf(host))
                    : body.Runtime("P_READ_CHAR", IrType.I32, file);
                body.Assign(target, new Computed(host, value), where);
                break;
            default:
                throw where.Error($"{target.Type} cannot be read from a text file");
        }
    }

    private static void WriteText(this Body body, Value file, Operand operand, ActualParameter item)
    {
        var b = body.Builder;
        var width = item.Width is null ? null : body.Integer(item.Width);
        if (item.Digits is not null && operand.Type is not RealType)
        {
            throw item.Digits.Error("only a real number takes a count of decimals");
        }

        if (operand.Type is RealType real)
        {
            var value = body.Convert(operand, StandardTypes.LongReal, item.Value!);
            width ??= b.Int(real.Size == 8 ? LongRealWidth : NumberWidth);
            Argument[] digits = item.Digits is null ? [] : [body.Integer(item.Digits)];
            body.Runtime(
                item.Digits is null ? "P_WRITE_FLOATING" : "P_WRITE_FIXED",
                IrType.Void,
                [file, width, value, .. digits]);
        }
        else if (operand.Type is LongIntType)
        {
            body.Runtime("P_WRITE_LONG", IrType.Void, file, width ?? b.Int(NumberWidth), body.ValueOf(operand));
        }
        else if (operand.Type.IsInteger())
        {
            body.Runtime("P_WRITE_INTEGER", IrType.Void, file, width ?? b.Int(NumberWidth), body.ValueOf(operand));
        }
        else
        {
            var text = operand.Type switch
            {
                OrdinalType { Host.ValueNames: not null } type => body.NameOf(body.ValueOf(operand), type.Host),
                var type when type.HoldsText() => body.CharactersOf(operand),
                var type => throw item.Value!.Error($"{type} cannot be written to a text file"),
            };
            width ??= operand.Type.Is(StandardTypes.Boolean) ? b.Int(BooleanWidth) : text.Length;
            body.Runtime("P_WRITE_TEXT", IrType.Void, file, width, text.Address, text.Length);
        }
    }

    /// <summary>The names of the values in upper case, each followed by a blank.</summary>
    private static Value NamesOf(this Body body, OrdinalType type) => body.Literal(
        type,
        () => Encoding.ASCII.GetBytes($"{string.Join(' ', type.ValueNames!)} \0".ToUpperInvariant()));

    private static Characters NameOf(this Body body, Value value, OrdinalType type)
    {
        var name = body.Runtime("P_NAME", IrType.I32, body.NamesOf(type), value);
        return new Characters(name, body.Runtime("P_NAME_LENGTH", IrType.I32, name), 0);
    }
}
