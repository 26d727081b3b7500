using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Reads primary expressions: constants, names, parentheses and calls of intrinsics.</summary>
internal sealed class PrimaryParser(Parser parser)
{
    private readonly HashSet<string> reportedNames = [];

    private TokenCursor Tokens => parser.Tokens;

    // primary: number | character | string { string } | name | "(" expression ")" | "(" block ")"
    public Expression Parse() => Tokens.Current switch
    {
        { Kind: TokenKind.Number } => Literals.Number(Tokens.Take()),
        { Kind: TokenKind.Character } => Literals.Character(Tokens.Take(), parser.Diagnostics),
        { Kind: TokenKind.String } => ParseStrings(),
        { Text: "(" } => ParseParenthesized(),
        _ => ParseName(Tokens.ExpectName("an expression")),
    };

    private StringLiteral ParseStrings()
    {
        var pieces = new List<Token>();
        while (Tokens.Current.Kind == TokenKind.String)
        {
            pieces.Add(Tokens.Take());
        }

        return Literals.String(pieces, parser.Diagnostics);
    }

    private Expression ParseParenthesized()
    {
        Tokens.Take();
        var inner = Tokens.Current.Is("{") && parser.Body is { } body
            ? ValueOf(body.ParseBlock(new Scope()))
            : parser.Expressions.ParseExpression();
        Tokens.Expect(")");
        return inner;
    }

    private static StatementExpression ValueOf(Compound block)
    {
        if (block.Statements is [.., ExpressionStatement last])
        {
            var before = block with { Statements = [.. block.Statements.SkipLast(1)] };
            return new StatementExpression(before, Conversions.Value(last.Expression), block.Position);
        }

        var nothing = Conversions.To(Operators.Integer(0, block.Position), CType.Void);
        return new StatementExpression(block, nothing, block.Position);
    }

    private Expression ParseName(Token name)
    {
        var meaning = parser.Symbols.Find(name.Text);
        bool isCalled = Tokens.Current.Is("(");
        if (isCalled && meaning?.Symbol is not { Storage: Storage.Automatic } and not { IsLocal: true }
            && parser.Pragmas.FindIntrinsic(name) is { } intrinsic)
        {
            return ParseIntrinsicCall(name, intrinsic);
        }

        switch (meaning)
        {
            case { Symbol: { } symbol }:
                parser.Symbols.NoteUse(symbol, name.Position);
                return Places.Of(symbol, name.Position);
            case { Enumerator: { } constant }:
                return constant with { Position = name.Position };
            case not null:
                throw new SourceErrorException(name.Position, $"'{name.Text}' is a type, but a value is needed here");
            case null when NamesTheFunction(name) && parser.Body is { } body:
                return Literals.String(body.FunctionName, name.Position);
            case null when isCalled:
                return new BuiltinParser(parser, name).TryParse() ?? DeclareImplicitly(name);
            default:
                throw new SourceErrorException(name.Position, $"'{name.Text}' is not declared")
                {
                    IsRepeat = !reportedNames.Add(name.Text),
                };
        }
    }

    private static bool NamesTheFunction(Token name) =>
        name.Text is "__func__" or "__FUNCTION__" or "__PRETTY_FUNCTION__";

    private SymbolReference DeclareImplicitly(Token name)
    {
        if (!parser.Symbols.IsLinked(name.Text))
        {
            string advice = parser.Request.FindIntrinsic(name.Text) is null
                ? "so it is taken to return int"
                : $"but the intrinsic needs #pragma intrinsic {name.Text}";
            parser.Diagnostics.Warning(name.Position, $"'{name.Text}' is called without a declaration, {advice}");
        }

        return Places.Of(parser.Symbols.DeclareImplicitly(name, new FunctionType(CType.Int, [], false)), name.Position);
    }

    // "(" [ assignment ] { "," [ assignment ] } ")"
    private IntrinsicCall ParseIntrinsicCall(Token name, IntrinsicSignature intrinsic)
    {
        Tokens.Take();
        var arguments = new List<Expression?>();
        while (arguments.Count == 0 ? !Tokens.Current.Is(")") : Tokens.TryTake(","))
        {
            arguments.Add(Tokens.Current.Text is "," or ")" ? null : parser.Expressions.ParseAssignment());
        }

        Tokens.Expect(")");
        return IntrinsicArguments.Check(intrinsic, arguments, name.Position, parser.Diagnostics);
    }
}
