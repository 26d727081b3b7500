using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Interpreter.Expressions;

/// <summary>Functions on numbers and variables.</summary>
internal static class ValueFunctions
{
    public static Function[] All() =>
    [
        new("ABS(n)", "The absolute value.", call => call.Site.Checked(Math.Abs((long)call.Integer(0)))),
        new("MAX(n,...)", "The largest of the integers.", call => Integers(call).Max()),
        new("MIN(n,...)", "The smallest of the integers.", call => Integers(call).Min()),
        new("ODD(n)", "Whether n is odd.", call => int.IsOddInteger(call.Integer(0))),
        new("DECIMAL(n)", "The digits of n, as a string.", call => call.Integer(0).ToString()),
        new("HEX(n)", "n as a string such as $1F.", call => Hexadecimal(call.Integer(0))),
        new("OCTAL(n)", "n as a string such as %37.", call => Octal(call.Integer(0))),
        new("BOUND(name)", "Whether the variable exists.", IsBound) { TakesText = true },
        new("TYPEOF(expression)", "0 if it is invalid, 1 for an integer, 2 for a string, 3 for a Boolean.", TypeOf)
        {
            TakesText = true,
        },
        new("ANYPARM(text)", "Its parameter's text, as a string.", call => call.String(0)) { TakesText = true },
        new("NEWPASSWORD()", "A random password. This function is mpex's own.", _ => Files.PasswordHash.NewPassword()),
        new("SETVAR(name,expression)", "Sets the variable, and gives its new value.", SetVariable),
        new("INPUT([prompt][,seconds][,length])", "A line of $STDIN; empty if the time runs out.", Input),
    ];

    public static string Hexadecimal(int value) => $"${value:X}";

    public static string Octal(int value) => "%" + Convert.ToString(value, 8);

    private static IEnumerable<int> Integers(Call call) =>
        Enumerable.Range(0, Math.Max(call.Count, 1)).Select(index => call.Integer(index));

    /// <summary>Any other valid expression counts as bound.</summary>
    private static CiValue IsBound(Call call)
    {
        string text = call.String(0).Trim();
        return text is [var first, ..] && VariableTable.IsNameStart(first) && text.All(VariableTable.IsNamePart)
            ? call.Session.Variables[text] is not null
            : ExpressionParser.Evaluate(new Argument(call.String(0), call[0].Column), call.Session) is not null;
    }

    private static CiValue TypeOf(Call call)
    {
        try
        {
            return (int)ExpressionParser.Evaluate(new Argument(call.String(0), 0), call.Session).Type;
        }
        catch (CommandException)
        {
            return 0;
        }
    }

    private static CiValue SetVariable(Call call)
    {
        var value = call.Value(1);
        call.Assign(0, value);
        return value;
    }

    private static CiValue Input(Call call) =>
        UserInput.Read(call.Session, call.String(0, ""), call.Integer(1, 0), call.Integer(2, 0)) ?? "";
}
