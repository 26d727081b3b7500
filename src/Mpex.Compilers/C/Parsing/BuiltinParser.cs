using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>
/// Reads a call of one of the forms that the compiler itself provides, chiefly for the headers' sake.
/// </summary>
internal sealed class BuiltinParser(Parser parser, Token name)
{
    private const string Prefix = "__builtin_";

    private TokenCursor Tokens => parser.Tokens;

    /// <summary>Returns null, having read nothing, if the name is not that of a builtin.</summary>
    public Expression? TryParse()
    {
        string word = name.Text.StartsWith(Prefix, StringComparison.Ordinal) ? name.Text[Prefix.Length..] : name.Text;
        if (word == name.Text && word is not ("_Generic" or "alloca"))
        {
            return null;
        }

        if (LibraryResult(word) is { } result)
        {
            var type = new FunctionType(result, [], HasPrototype: false);
            return Places.Of(new CSymbol(word, type, Storage.External, name.Position), name.Position);
        }

        Tokens.Take();
        return word switch
        {
            "_Generic" => Closed(ParseGeneric()),
            "va_arg" => Closed(ParseNextArgument()),
            "offsetof" => Closed(ParseOffset()),
            "types_compatible_p" => Closed(ParseCompatibility()),
            _ => Apply(word, parser.Expressions.ParseArguments()),
        };
    }

    // GNU C lets a program reach these library functions without a header.
    private static CType? LibraryResult(string function) => function switch
    {
        "abort" or "exit" or "free" => CType.Void,
        "memcpy" or "memmove" or "memset" or "malloc" or "calloc" => CType.VoidPointer,
        "strcpy" or "strncpy" or "strcat" or "strchr" => new PointerType(CType.Char),
        "memcmp" or "strcmp" or "strncmp" or "abs" or "printf" or "sprintf" or "puts" or "putchar" => CType.Int,
        "strlen" => CType.UnsignedInt,
        "fabs" or "sqrt" => CType.Double,
        _ => null,
    };

    private Expression Closed(Expression expression)
    {
        Tokens.Expect(")");
        return expression;
    }

    private Expression Apply(string word, List<Expression> arguments) => (word, arguments) switch
    {
        ("va_start", [var list, ..]) => parser.Body is { Function: { IsVariadic: true } or { HasPrototype: false } }
            ? Discard(parser.Operators.Assignment(list, new VariadicArguments(name.Position)))
            : throw new SourceErrorException(
                name.Position,
                "va_start needs a function whose parameters end with '...'"),
        ("va_copy", [var target, var source]) => Discard(parser.Operators.Assignment(target, source)),
        ("va_end" or "prefetch", [var operand, ..]) => Discard(operand),
        ("unreachable", []) => Discard(Operators.Integer(0, name.Position)),
        ("alloca", [var size]) =>
            new StackAllocation(Conversions.Assign(size, CType.Int, "alloca", parser.Diagnostics)),
        ("expect", [var value, _]) => Conversions.Cast(value, CType.Long, name.Position),
        ("constant_p", [var value]) => Operators.Integer(ConstantFolder.Truth(value) is null ? 0 : 1, name.Position),
        ("huge_val" or "inf", []) => new FloatConstant(double.PositiveInfinity, CType.Double, name.Position),
        ("huge_valf" or "inff", []) => new FloatConstant(double.PositiveInfinity, CType.Float, name.Position),
        ("nan", [StringLiteral]) => new FloatConstant(-double.NaN, CType.Double, name.Position),
        _ => throw new SourceErrorException(
            name.Position,
            $"{name.Text} with {arguments.Count} argument(s) is not supported"),
    };

    private Expression Discard(Expression value) => Conversions.Cast(value, CType.Void, name.Position);

    // assignment "," type-name
    private NextArgument ParseNextArgument()
    {
        var list = parser.Expressions.ParseAssignment();
        Tokens.Expect(",");
        var type = parser.Declarators.ParseTypeName().Unqualified;
        Places.RequireModifiable(list, "va_arg");
        if (list.Type is not PointerType { IsLong: false } || !type.IsComplete || type is ArrayType)
        {
            throw new SourceErrorException(name.Position, $"va_arg cannot take '{type}' from '{list.Type}'");
        }

        if (type == CType.Float)
        {
            throw new SourceErrorException(name.Position, "a float argument arrives as a double; ask va_arg for that");
        }

        return new NextArgument(Places.PointerTo(list, list.Type), type);
    }

    // type-name "," name { "." name | "[" expression "]" }
    private Expression ParseOffset()
    {
        var origin = new IntegerConstant(0, new PointerType(parser.Declarators.ParseTypeName()), name.Position);
        Tokens.Expect(",");
        var place = parser.Expressions.ParseMember(Places.Follow(origin, "offsetof", name.Position));
        while (Tokens.Current.Text is "." or "[")
        {
            var sign = Tokens.Take();
            place = sign.Is(".")
                ? parser.Expressions.ParseMember(place)
                : parser.Expressions.ParseSubscript(place, sign);
        }

        return Conversions.To(Places.Address(place, name.Position), CType.UnsignedInt);
    }

    // type-name "," type-name
    private IntegerConstant ParseCompatibility()
    {
        var first = parser.Declarators.ParseTypeName().Unqualified;
        Tokens.Expect(",");
        var second = parser.Declarators.ParseTypeName().Unqualified;
        return Operators.Integer(TypeRules.AreCompatible(first, second) ? 1 : 0, name.Position);
    }

    // assignment { "," ( type-name | "default" ) ":" assignment }
    private Expression ParseGeneric()
    {
        var type = Conversions.Value(parser.Expressions.ParseAssignment()).Type;
        Expression? chosen = null;
        while (Tokens.TryTake(","))
        {
            bool matches = Tokens.TryTake("default")
                ? chosen is null
                : TypeRules.AreCompatible(type, parser.Declarators.ParseTypeName());
            Tokens.Expect(":");
            var choice = parser.Expressions.ParseAssignment();
            chosen = matches ? choice : chosen;
        }

        return chosen ?? throw new SourceErrorException(name.Position, $"_Generic has no choice for '{type}'");
    }
}
