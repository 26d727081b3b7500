using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter.Expressions;

/// <param name="arguments">Null where one was left out.</param>
internal sealed class FunctionCall(Function function, List<Expression?> arguments, int column) : Expression(column)
{
    public Function Function { get; } = function;

    public IReadOnlyList<Expression?> Arguments { get; } = arguments;

    public override CiValue Evaluate(Session session) =>
        Arguments.Count <= Function.MostArguments
            ? Checked(Function.Evaluate(new Call(this, session)))
            : throw Error(CiMessage.WrongArgumentCount, Function.Usage);
}

/// <summary>What a function sees of its call. An argument is evaluated when it is asked for.</summary>
internal sealed class Call(FunctionCall site, Session session)
{
    public Session Session { get; } = session;

    public Expression Site => site;

    public int Count => site.Arguments.Count;

    public Expression this[int index] =>
        site.Arguments.ElementAtOrDefault(index) ?? throw site.Error(CiMessage.WrongArgumentCount, site.Function.Usage);

    public bool Has(int index) => site.Arguments.ElementAtOrDefault(index) is not null;

    public CiValue Value(int index) => this[index].Evaluate(Session);

    public string String(int index) => this[index].Evaluate(Session, CiType.String).String;

    public string String(int index, string absent) => Has(index) ? String(index) : absent;

    public int Integer(int index) => this[index].Evaluate(Session, CiType.Integer).Integer;

    public int Integer(int index, int absent) => Has(index) ? Integer(index) : absent;

    public int Length(int index) =>
        Integer(index) is >= 0 and var length ? length : throw Invalid(index, "it is negative");

    /// <summary>A position that the user counts from 1, as an index that goes at most to the end of the text.</summary>
    public int Start(int index, string text) =>
        Integer(index, 1) is >= 1 and var start
            ? Math.Min(start - 1, text.Length)
            : throw Invalid(index, "positions start at 1");

    /// <summary>Sets the variable that an argument names.</summary>
    public void Assign(int index, CiValue value)
    {
        var target = this[index] as NameReference ?? throw Invalid(index, "expected the name of a variable");
        Session.Variables.Set(target.Name, value).Check(target.Name, target.Column);
    }

    public CommandException Invalid(int index, string why) =>
        this[index].Error(CiMessage.BadFunctionArgument, site.Function.Name, why);
}
