using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>What stands before the declarators of a declaration.</summary>
internal sealed record Specifiers(CType Type, string? StorageClass, bool IsInline, Attributes Attributes);

/// <summary>Reads declaration specifiers. With no type among them, the type is int.</summary>
internal sealed class SpecifierParser(Parser parser)
{
    private TokenCursor Tokens => parser.Tokens;

    /// <summary>Whether a specifier, and so a declaration or a type name, begins this many tokens ahead.</summary>
    public bool StartsAt(int ahead)
    {
        var token = Tokens.Peek(ahead);
        return token.Kind == TokenKind.Identifier
            && (Keywords.IsSpecifier(Word(token)) || parser.Symbols.Find(token.Text)?.Typedef is not null);
    }

    /// <summary>Whether the next words look like a declaration with a misspelled type.</summary>
    public bool IsAtUnknownType =>
        Tokens.IsAtName
        && parser.Symbols.Find(Tokens.Current.Text) is null
        && Keywords.IsName(Tokens.Peek())
        && Tokens.Peek().Position.Line == Tokens.Position.Line;

    public Specifiers Parse()
    {
        using var level = parser.Guard.Enter(Tokens.Position);
        var position = Tokens.Position;
        var words = new List<string>();
        var qualifiers = Qualifiers.None;
        var result = new Specifiers(CType.Int, null, false, Attributes.None);
        CType? named = null;
        while (Tokens.Current.Kind == TokenKind.Identifier)
        {
            string word = Word(Tokens.Current);
            if (Keywords.IsBasicType(word) && named is null)
            {
                words.Add(Tokens.Take().Text);
            }
            else if (TryParseQualifier() is { } qualifier)
            {
                qualifiers |= qualifier;
            }
            else if (TryParseOther(word, result) is { } extended)
            {
                result = extended;
            }
            else if (words.Count == 0 && named is null && TryParseNamedType(word) is { } type)
            {
                named = type;
            }
            else if (Keywords.IsSpecifier(word))
            {
                throw new SourceErrorException(Tokens.Position, $"'{word}' follows another type; is a ';' missing?");
            }
            else
            {
                break;
            }
        }

        return result with { Type = (named ?? BasicType(words, position)).Qualified(qualifiers) };
    }

    public Qualifiers? TryParseQualifier()
    {
        Qualifiers? qualifier = Word(Tokens.Current) switch
        {
            "const" => Qualifiers.Const,
            "volatile" => Qualifiers.Volatile,
            "__restrict__" => Qualifiers.None,
            _ => null,
        };
        if (qualifier is not null)
        {
            Tokens.Take();
        }

        return qualifier;
    }

    // inline, restrict and typeof are keywords unless the program uses them as names, as C89 lets it.
    private string Word(Token token)
    {
        if (token.Text is not ("inline" or "restrict" or "typeof") || parser.Symbols.Find(token.Text) is not null)
        {
            return token.Text;
        }

        bool isDeclaredHere = token == Tokens.Current && Tokens.Peek().Text is "=" or ";" or "[" or ":";
        return isDeclaredHere ? token.Text : $"__{token.Text}__";
    }

    private Specifiers? TryParseOther(string word, Specifiers sofar)
    {
        switch (word)
        {
            case var _ when Keywords.IsStorageClass(word):
                return sofar.StorageClass is null
                    ? sofar with { StorageClass = Tokens.Take().Text }
                    : throw new SourceErrorException(
                        Tokens.Position,
                        $"'{word}' cannot go with '{sofar.StorageClass}'");
            case "__inline__" or "_Noreturn":
                Tokens.Take();
                return sofar with { IsInline = sofar.IsInline || word != "_Noreturn" };
            case "__attribute__":
                return sofar with { Attributes = sofar.Attributes.ParseMore(parser) };
            case "_Alignas":
                Tokens.Take();
                return sofar with { Attributes = sofar.Attributes.ParseAlignment(parser) };
            case "_Complex":
                throw new SourceErrorException(Tokens.Position, "complex types are not supported");
            default:
                return null;
        }
    }

    private CType? TryParseNamedType(string word)
    {
        switch (word)
        {
            case "struct" or "union":
                return parser.Tags.ParseRecord();
            case "enum":
                return parser.Tags.ParseEnumeration();
            case "__builtin_va_list":
                Tokens.Take();
                return CType.VoidPointer;
            case "__typeof__":
                Tokens.Take();
                Tokens.Expect("(");
                var type = StartsAt(0) ? parser.Declarators.ParseTypeName() : parser.Expressions.ParseExpression().Type;
                Tokens.Expect(")");
                return type;
            case var _ when parser.Symbols.Find(word)?.Typedef is { } typedef:
                Tokens.Take();
                return typedef;
            case var _ when IsAtUnknownType || (Tokens.IsAtName && Tokens.Peek().Is("*")):
                parser.Diagnostics.Error(Tokens.Take().Position, $"'{word}' is not a type");
                return CType.Int;
            default:
                return null;
        }
    }

    private static CType BasicType(List<string> words, SourcePosition position)
    {
        string spelled = string.Join(' ', words.Take(8));
        bool isUnsigned = words.Remove("unsigned");
        bool hasSign = isUnsigned || words.Remove("signed");
        bool hasInt = words.Remove("int");
        words.Sort(StringComparer.Ordinal);
        return words switch
        {
            [] => isUnsigned ? CType.UnsignedInt : CType.Int,
            ["short"] => isUnsigned ? CType.UnsignedShort : CType.Short,
            ["long"] => isUnsigned ? CType.UnsignedLong : CType.Long,
            ["long", "long"] => isUnsigned ? CType.UnsignedLongLong : CType.LongLong,
            ["char"] when !hasInt => isUnsigned ? CType.UnsignedChar : hasSign ? CType.SignedChar : CType.Char,
            ["void"] when !hasInt && !hasSign => CType.Void,
            ["_Bool"] when !hasInt && !hasSign => CType.Bool,
            ["float"] when !hasInt && !hasSign => CType.Float,
            ["double"] or ["float", "long"] when !hasInt && !hasSign => CType.Double,
            ["double", "long"] when !hasInt && !hasSign => CType.LongDouble,
            _ => throw new SourceErrorException(position, $"'{spelled}' is not a type"),
        };
    }
}
