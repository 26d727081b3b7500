using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter.Expressions;

/// <summary>A parsed expression. It knows its column in the command, so that an error in it gets the caret.</summary>
internal abstract class Expression(int column)
{
    public int Column { get; } = column;

    public static string Describe(CiValue value) => value.Type switch
    {
        CiType.Integer => $"the integer {value}",
        CiType.String => $"the string \"{value}\"",
        _ => $"the Boolean {value}",
    };

    public abstract CiValue Evaluate(Session session);

    public CiValue Evaluate(Session session, CiType type)
    {
        var value = Evaluate(session);
        if (value.Type == type)
        {
            return value;
        }

        string wanted = type == CiType.Integer ? "an integer" : type == CiType.String ? "a string" : "a Boolean";
        throw Error(CiMessage.WrongType, wanted, Describe(value));
    }

    public CommandException Error(CiMessage message, params object[] arguments) => message.Error(arguments).At(Column);

    public CiValue Checked(long value) =>
        value is >= int.MinValue and <= int.MaxValue ? (int)value : throw Error(CiMessage.Overflow);

    public CiValue Checked(CiValue value) =>
        value.String.Length <= CiValue.LongestString ? value : throw Error(CiMessage.StringTooLong);
}

internal sealed class Literal(CiValue value, int column) : Expression(column)
{
    public override CiValue Evaluate(Session session) => value;
}

/// <summary>A variable, or failing that a JCW value such as FATAL.</summary>
internal sealed class NameReference(string name, int column) : Expression(column)
{
    public string Name { get; } = name;

    public override CiValue Evaluate(Session session) =>
        session.Variables[Name]
        ?? Jcw.ParseMnemonic(Name)
        ?? throw new CommandException(CiMessage.VariableNotFound.With(Name.ToUpperInvariant()))
        {
            Column = Column,
            Hint = session.IsInteractive ? "A bare word is the name of a variable. A string needs quotes." : null,
        };
}

internal sealed class UnaryOperation(string symbol, Expression operand, int column) : Expression(column)
{
    public override CiValue Evaluate(Session session)
    {
        if (symbol == "NOT")
        {
            return !operand.Evaluate(session, CiType.Boolean).Boolean;
        }

        long value = operand.Evaluate(session, CiType.Integer).Integer;
        return Checked(symbol == "-" ? -value : symbol == "BNOT" ? ~value : value);
    }
}
