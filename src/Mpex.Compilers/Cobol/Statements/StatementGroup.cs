using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Parsing;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>
/// A conditional phrase such as ON SIZE ERROR: an optional word, one of some keywords, and a word that may follow.
/// </summary>
internal sealed record Phrase(string Optional, string[] Keywords, string Tail = "");

/// <summary>Related statements. Each method parses what follows its verb, and makes the code.</summary>
internal abstract class StatementGroup(StatementCompiler compiler) : ProcedurePart(compiler.Context)
{
    protected StatementCompiler Compiler => compiler;

    protected TokenCursor Tokens => compiler.Syntax.Tokens;

    protected OperandParser Operands => compiler.Syntax.Operands;

    protected ConditionParser Conditions => compiler.Syntax.Conditions;

    protected Diagnostics Diagnostics => compiler.Syntax.Diagnostics;

    protected bool At(Phrase phrase, bool isNegated)
    {
        int distance = isNegated ? 1 : 0;
        distance += Tokens.Peek(distance).Is(phrase.Optional) ? 1 : 0;
        return Tokens.At("NOT") == isNegated && Tokens.Peek(distance).IsAny(phrase.Keywords);
    }

    protected bool AtEither(Phrase phrase) => At(phrase, isNegated: false) || At(phrase, isNegated: true);

    protected bool Accept(Phrase phrase, bool isNegated = false)
    {
        if (!At(phrase, isNegated))
        {
            return false;
        }

        Tokens.Skip("NOT", phrase.Optional);
        Tokens.Next();
        Tokens.Skip(phrase.Tail);
        return true;
    }

    /// <summary>
    /// Compiles a phrase and its NOT form, if they are there. The first runs when the value is not zero.
    /// </summary>
    protected void Handlers(Phrase phrase, Value happened)
    {
        if (!AtEither(phrase))
        {
            return;
        }

        var otherwise = Builder.NewLabel();
        var done = Builder.NewLabel();
        Builder.JumpUnless(happened, otherwise);
        Handler(phrase, isNegated: false);
        Builder.Jump(done);
        Builder.Place(otherwise);
        Handler(phrase, isNegated: true);
        Builder.Place(done);
    }

    protected void Handler(Phrase phrase, bool isNegated)
    {
        if (Accept(phrase, isNegated))
        {
            Compiler.Statements();
        }
    }

    /// <summary>A variable, for a value that differs by the path taken.</summary>
    protected Slot Variable(Value initial)
    {
        var variable = Builder.NewVariable(initial.Type);
        Builder.Set(variable, initial);
        return variable;
    }
}
