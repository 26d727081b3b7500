using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>
/// Finds the mistakes in a FORMAT statement, which the run-time library would otherwise meet much later.
/// </summary>
internal static class FormatChecker
{
    public static void Check(Cursor cursor)
    {
        int depth = 0;
        do
        {
            cursor.TakeAny("+", "-");
            cursor.TakeDigits();
            if (cursor.Current == '\'')
            {
                cursor.TakeString();
            }
            else if (cursor.TakeAny("(", ")") is { } parenthesis)
            {
                depth += parenthesis == "(" ? 1 : -1;
            }
            else
            {
                CheckDescriptor(cursor);
            }
        }
        while (depth > 0);
        cursor.ExpectEnd();
    }

    private static void CheckDescriptor(Cursor cursor)
    {
        switch (cursor.TakeAny(
            ",", "/", ":", "$", "X", "P", "BN", "BZ", "SP", "SS", "S", "TL", "TR", "T",
            "A", "L", "I", "O", "Z", "F", "ES", "E", "D", "G"))
        {
            case null:
                throw cursor.Expected("an edit descriptor or ')'");
            case "T" or "TL" or "TR" or "L":
                cursor.TakeInteger("a number of columns");
                break;
            case "A":
                cursor.TakeDigits();
                break;
            case "I" or "O" or "Z":
                cursor.TakeInteger("a width");
                if (cursor.TryTake("."))
                {
                    cursor.TakeInteger("a number of digits");
                }

                break;
            case "F" or "ES" or "E" or "D" or "G":
                cursor.TakeInteger("a width");
                cursor.Expect(".");
                cursor.TakeInteger("a number of digits");
                if (cursor.TryTake("E"))
                {
                    cursor.TakeInteger("the width of the exponent");
                }

                break;
        }
    }
}
