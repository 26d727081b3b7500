using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>GNU attributes. Those that change layout are obeyed, hints are ignored, and the rest are named.</summary>
internal sealed record Attributes
{
    public static readonly Attributes None = new();

    private const int LargestAlignment = 4096;

    public bool IsPacked { get; private init; }

    public int Alignment { get; private init; }

    private int? IntegerSize { get; init; }

    public CType Apply(CType type) => type is IntegerType integer && IntegerSize is int size
        ? IntegerType.OfSize(size, integer.IsSigned).Qualified(type.Qualifiers)
        : type;

    // { "__attribute__" "(" "(" [ attribute ] { "," [ attribute ] } ")" ")" }
    public Attributes ParseMore(Parser parser)
    {
        var result = this;
        var tokens = parser.Tokens;
        while (tokens.TryTake("__attribute__"))
        {
            tokens.Expect("(");
            tokens.Expect("(");
            do
            {
                result = tokens.Current.Kind == TokenKind.Identifier ? result.ParseOne(parser) : result;
            }
            while (tokens.TryTake(","));
            tokens.Expect(")");
            tokens.Expect(")");
        }

        return result;
    }

    // "(" ( type-name | constant ) ")"
    public Attributes ParseAlignment(Parser parser)
    {
        var position = parser.Tokens.Expect("(").Position;
        long value = parser.Specifiers.StartsAt(0)
            ? parser.Declarators.ParseTypeName().Alignment
            : parser.Expressions.ParseConstant().Value;
        parser.Tokens.Expect(")");
        return value <= LargestAlignment && long.IsPow2(value)
            ? this with { Alignment = Math.Max(Alignment, (int)value) }
            : throw new SourceErrorException(position, $"an alignment is a power of two up to {LargestAlignment}");
    }

    private Attributes ParseOne(Parser parser)
    {
        var tokens = parser.Tokens;
        var name = tokens.Take();
        var result = this;
        switch (name.Text.Trim('_'))
        {
            case "packed":
                return this with { IsPacked = true };
            case "aligned":
                return tokens.Current.Is("(")
                    ? ParseAlignment(parser)
                    : this with { Alignment = Math.Max(Alignment, 8) };
            case "mode" when IntegerModeSize(tokens.Peek().Text) is int size:
                result = this with { IntegerSize = size };
                break;
            case "weak" or "weakref" or "section" or "common" or "nocommon":
                parser.Diagnostics.Warning(
                    name.Position, $"the attribute '{name.Text}' is not supported and has no effect");
                break;
            case "mode" or "vector_size" or "alias" or "cleanup" or "constructor" or "destructor"
                or "scalar_storage_order":
                throw new SourceErrorException(name.Position, $"the attribute '{name.Text}' is not supported");
        }

        if (tokens.Current.Is("("))
        {
            tokens.SkipParenthesized();
        }

        return result;
    }

    private static int? IntegerModeSize(string mode) => mode.Trim('_') switch
    {
        "QI" or "byte" => 1,
        "HI" => 2,
        "SI" or "word" or "pointer" => 4,
        "DI" => 8,
        _ => null,
    };
}
