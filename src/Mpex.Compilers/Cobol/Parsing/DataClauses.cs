using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;

namespace Mpex.Compilers.Cobol.Parsing;

/// <summary>The clauses of a data description entry.</summary>
internal sealed class DataClauses(TokenCursor tokens, OperandParser operands, SourceProgram program)
{
    public static bool StartsClause(Token token) => IsUsage(token) || token.IsAny(
        "PIC", "PICTURE", "VALUE", "USAGE", "REDEFINES", "OCCURS", "SIGN", "LEADING", "TRAILING", "JUST", "JUSTIFIED",
        "SYNC", "SYNCHRONIZED", "BLANK", "IS", "EXTERNAL", "GLOBAL");

    /// <param name="item">The entry's item.</param>
    /// <param name="before">The item before it at the same level.</param>
    public void Parse(DataItem item, DataItem? before)
    {
        while (!tokens.Accept("."))
        {
            if (!StartsClause(tokens.Current))
            {
                throw tokens.Expected($"a period or a clause that describes {item.Name}");
            }

            Clause(item, before);
        }
    }

    private void Clause(DataItem item, DataItem? before)
    {
        var word = tokens.Next();
        switch (word.Text)
        {
            case "PIC" or "PICTURE":
                tokens.Skip("IS");
                var picture = tokens.Current.Kind == TokenKind.Symbol
                    ? throw tokens.Expected("a picture")
                    : tokens.Next();
                item.Picture = new PictureParser(picture, program).Parse();
                break;
            case "VALUE":
                tokens.Skip("IS");
                item.Value = operands.Literal();
                break;
            case "REDEFINES":
                Redefines(item, before?.Redefines ?? before, before);
                break;
            case "OCCURS":
                Occurs(item);
                break;
            case "LEADING" or "TRAILING":
                item.Sign = new SignClause(word.Is("LEADING"), tokens.Accept("SEPARATE"));
                tokens.Skip("CHARACTER");
                break;
            case "JUST" or "JUSTIFIED":
                tokens.Skip("RIGHT");
                item.IsJustified = true;
                break;
            case "SYNC" or "SYNCHRONIZED":
                tokens.Accept("LEFT", "RIGHT");
                item.IsSynchronized = true;
                break;
            case "BLANK":
                tokens.Skip("WHEN");
                tokens.Expect("ZERO", "ZEROS", "ZEROES");
                item.IsBlankWhenZero = true;
                break;
            case "EXTERNAL" or "GLOBAL":
                Share(item, word);
                break;
            case "USAGE" or "SIGN" or "IS":
                break;
            default:
                item.Usage = UsageOf(word);
                break;
        }
    }

    private static bool IsUsage(Token token) => token.IsAny(
        "DISPLAY", "BINARY", "COMP", "COMPUTATIONAL", "COMP-4", "COMPUTATIONAL-4", "COMP-3", "COMPUTATIONAL-3",
        "PACKED-DECIMAL", "INDEX", "COMP-1", "COMP-2", "COMP-5", "POINTER");

    private static Usage UsageOf(Token word) => word.Text switch
    {
        "DISPLAY" => Usage.Display,
        "BINARY" or "COMP" or "COMPUTATIONAL" or "COMP-4" or "COMPUTATIONAL-4" => Usage.Binary,
        "COMP-3" or "COMPUTATIONAL-3" or "PACKED-DECIMAL" => Usage.Packed,
        "INDEX" => Usage.Index,
        _ => throw word.Unsupported($"USAGE {word}"),
    };

    private static void Share(DataItem item, Token word)
    {
        if (item.Parent is not null || item.Area.IsLinkage || item.Name == DataItem.Filler)
        {
            throw word.Error($"only a named record outside the LINKAGE SECTION can be {word}");
        }

        if (word.Is("GLOBAL"))
        {
            item.HasGlobalClause = item.Area.IsGlobal = true;
        }
        else
        {
            item.Area.ExternalName = SourceProgram.LinkNameOf(item.Name);
        }
    }

    private void Redefines(DataItem item, DataItem? original, DataItem? before)
    {
        var name = tokens.Name("a data name");
        if (original is null || (name.Text != original.Name && name.Text != before!.Name))
        {
            throw name.Error($"{name} is not the item just before {item.Name} at the same level");
        }

        item.Redefines = original;
        item.Area = original.Area;
    }

    // OCCURS [min TO] max TIMES [DEPENDING ON name] [ASCENDING KEY names]... [INDEXED BY names]
    private void Occurs(DataItem item)
    {
        int first = tokens.Integer();
        int? second = tokens.Accept("TO") ? tokens.Integer() : null;
        tokens.Skip("TIMES");
        QualifiedName? dependingOn = null;
        if (tokens.Accept("DEPENDING"))
        {
            tokens.Skip("ON");
            dependingOn = operands.QualifiedName();
        }

        var occurs = item.Occurs = new OccursClause(second is null ? 1 : first, second ?? first, dependingOn);
        if (occurs.Maximum < Math.Max(occurs.Minimum, 1))
        {
            throw item.Error($"{item.Name} must be able to occur at least {Math.Max(occurs.Minimum, 1)} times");
        }

        while (tokens.At("ASCENDING", "DESCENDING", "INDEXED"))
        {
            var word = tokens.Next();
            tokens.Skip("KEY", "IS", "BY");
            foreach (var name in tokens.Repeat(() => operands.QualifiedName(), token => token.IsName))
            {
                if (word.Is("INDEXED"))
                {
                    occurs.Indexes.Add(Index(name.Name, item));
                }
                else
                {
                    occurs.Keys.Add((name, word.Is("ASCENDING")));
                }
            }
        }
    }

    private DataItem Index(Token name, DataItem table)
    {
        var index = DataItem.Register(name.Text, name.Position, RecordLayout.IndexPicture);
        index.Usage = Usage.Index;
        index.Value = new NumberLiteral(name.Position, 1);
        index.HasGlobalClause = index.Area.IsGlobal = table.IsGlobal;
        program.Define(index);
        program.Records.Add(index);
        return index;
    }
}
