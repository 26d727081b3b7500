using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;

namespace Mpex.Compilers.Cobol.Parsing;

/// <summary>What an intrinsic function of the 1989 amendment takes and gives.</summary>
internal sealed record FunctionSignature(int Fewest, int Most, bool TakesNumbers, Category Result)
{
    public static FunctionSignature Of(Token name) => name.Text switch
    {
        "ABS" or "INTEGER" or "INTEGER-PART" or "SQRT" => new(1, 1, TakesNumbers: true, Category.Numeric),
        "MOD" or "REM" => new(2, 2, TakesNumbers: true, Category.Numeric),
        "MAX" or "MIN" or "SUM" or "MEAN" => new(1, CobolLimits.Arguments, TakesNumbers: true, Category.Numeric),
        "LENGTH" or "ORD" or "NUMVAL" or "NUMVAL-C" => new(1, 1, TakesNumbers: false, Category.Numeric),
        "UPPER-CASE" or "LOWER-CASE" or "REVERSE" => new(1, 1, TakesNumbers: false, Category.Alphanumeric),
        "CHAR" => new(1, 1, TakesNumbers: true, Category.Alphanumeric),
        "CURRENT-DATE" => new(0, 0, TakesNumbers: false, Category.Alphanumeric),
        _ => throw name.Unsupported($"FUNCTION {name}"),
    };

    public FunctionCall Call(Token name, List<Expression> arguments)
    {
        if (arguments.Count < Fewest || arguments.Count > Most)
        {
            string count = Fewest == Most ? $"{Most}" : $"from {Fewest} to {Most}";
            throw name.Error($"FUNCTION {name} takes {count} argument{(Most == 1 ? "" : "s")}");
        }

        if (TakesNumbers)
        {
            arguments.ForEach(argument => OperandParser.RequireNumeric(argument));
        }

        return new FunctionCall(name.Position, name.Text, arguments, Result);
    }
}
