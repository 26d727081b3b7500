using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Statements;

/// <summary>"(" item { "," item } "," name "=" limits ")", in a DATA statement or an I/O list.</summary>
/// <param name="ControlStart">Where the name is.</param>
internal sealed record ImpliedDo(int ControlStart)
{
    /// <summary>
    /// The loop that starts at the cursor; null if there is none, as with an expression in parentheses.
    /// </summary>
    public static ImpliedDo? Find(Cursor cursor)
    {
        if (cursor.Current != '(')
        {
            return null;
        }

        int NextComma(int after) => cursor.Find(",)", after + 1);
        for (int comma = NextComma(cursor.Index); cursor.At(comma) == ','; comma = NextComma(comma))
        {
            if (new Cursor(cursor.Statement, comma + 1).IsAtKeyword)
            {
                return new ImpliedDo(comma + 1);
            }
        }

        return null;
    }

    public void ForEachItem(Cursor cursor, Action parseItem)
    {
        while (cursor.Index < ControlStart)
        {
            parseItem();
            cursor.Expect(",");
        }
    }
}
