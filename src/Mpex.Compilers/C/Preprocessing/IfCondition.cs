using Mpex.Compilers.C.Parsing;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>Evaluates the line of an #if with the compiler's own expression parser, in 64 bits.</summary>
internal static class IfCondition
{
    public static bool Holds(Token directive, List<Token> expandedLine, Diagnostics diagnostics, CompileRequest request)
    {
        List<Token> tokens = [.. expandedLine.Select(Widen), directive with { Kind = TokenKind.End }];
        var parser = new Parser(tokens, diagnostics, request);
        var value = parser.Expressions.ParseExpression();
        if (!parser.Tokens.IsAtEnd)
        {
            throw parser.Tokens.Expected("an operator");
        }

        return value is IntegerConstant constant
            ? constant.Value != 0
            : throw new SourceErrorException(value.Position, $"#{directive.Text} needs an integer constant expression");
    }

    private static Token Widen(Token token)
    {
        if (token.Kind == TokenKind.Identifier)
        {
            return token with { Kind = TokenKind.Number, Text = "0LL" };
        }

        if (token.Kind != TokenKind.Number || Literals.Number(token) is not IntegerConstant constant)
        {
            return token;
        }

        bool isUnsigned = constant.Type == CType.UnsignedLongLong || token.Text.AsSpan().ContainsAny('u', 'U');
        return token with { Text = $"{(ulong)constant.Value}{(isUnsigned ? "ULL" : "LL")}" };
    }
}
