using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>Sentences and lists of statements. After an error it goes on at the next verb.</summary>
internal sealed class StatementCompiler
{
    private readonly TokenCursor tokens;
    private readonly FileStatements files;
    private int errorsBeforeSentence;

    public StatementCompiler(Syntax syntax, ProcedureContext context)
    {
        Syntax = syntax;
        Context = context;
        tokens = syntax.Tokens;
        Paragraphs = new Paragraphs(this);
        Entries = new Entries(this);
        files = new FileStatements(this);
    }

    public Syntax Syntax { get; }

    public ProcedureContext Context { get; }

    public Paragraphs Paragraphs { get; }

    public Entries Entries { get; }

    public Block NextSentence { get; private set; } = new();

    /// <summary>
    /// For each in-line PERFORM around the present statement, where EXIT PERFORM and its CYCLE form go.
    /// </summary>
    public Stack<(Block Exit, Block Cycle)> Loops { get; } = [];

    public void Sentence()
    {
        errorsBeforeSentence = Syntax.Diagnostics.ErrorCount;
        NextSentence = Context.Builder.NewLabel();
        while (!tokens.Accept("."))
        {
            if (tokens.AtProgramEnd)
            {
                Syntax.Diagnostics.Error(tokens.Peek(-1).Position, "the last sentence of the program needs a period");
                break;
            }

            Statement();
        }

        Context.Builder.Place(NextSentence);
    }

    /// <summary>One statement or more, up to whatever is not a verb.</summary>
    public void Statements()
    {
        var position = Context.Builder.Position;
        if (!StartsStatement())
        {
            throw tokens.Expected("a statement");
        }

        while (StartsStatement() || tokens.Current.IsName)
        {
            Statement();
        }

        Context.Builder.Position = position;
    }

    private bool StartsStatement() => tokens.Current.IsVerb() || tokens.AtPair("NEXT", "SENTENCE");

    private void Statement()
    {
        using var level = Syntax.Guard.Enter(tokens.Current.Position);
        Syntax.Request.Cancellation.ThrowIfCancellationRequested();
        Context.Builder.Position = tokens.Current.Position;
        Context.Runtime.ReleaseScratch();
        if (Syntax.Diagnostics.Attempt(() => Compile(tokens.Next())))
        {
            return;
        }

        while (!tokens.AtProgramEnd && !tokens.At(".") && !tokens.Current.IsVerb() && !tokens.Current.EndsScope())
        {
            tokens.Next();
        }
    }

    private void Compile(Token verb)
    {
        Action compile = (verb.Kind == TokenKind.Word ? verb.Text : "") switch
        {
            "ACCEPT" => new TerminalStatements(this).Accept,
            "ADD" => new ArithmeticStatements(this).Add,
            "ALTER" => new ControlStatements(this).Alter,
            "CALL" => new CallStatements(this).Call,
            "CANCEL" => new CallStatements(this).Cancel,
            "CLOSE" => files.Close,
            "COMPUTE" => new ArithmeticStatements(this).Compute,
            "CONTINUE" => ControlStatements.Continue,
            "DISPLAY" => new TerminalStatements(this).Display,
            "DIVIDE" => new ArithmeticStatements(this).Divide,
            "ENTRY" => Entries.Entry,
            "EVALUATE" => new ControlStatements(this).Evaluate,
            "EXIT" => new ControlStatements(this).Exit,
            "GO" => new ControlStatements(this).GoTo,
            "GOBACK" => new ControlStatements(this).GoBack,
            "IF" => new ControlStatements(this).If,
            "INITIALIZE" => new DataStatements(this).Initialize,
            "INSPECT" => new InspectStatement(this).Inspect,
            "MOVE" => new DataStatements(this).Move,
            "MULTIPLY" => new ArithmeticStatements(this).Multiply,
            "NEXT" => new ControlStatements(this).NextSentence,
            "OPEN" => files.Open,
            "PERFORM" => new PerformStatement(this).Perform,
            "READ" => files.Read,
            "REWRITE" => files.Rewrite,
            "SEARCH" => new SearchStatement(this).Search,
            "SET" => new DataStatements(this).Set,
            "STOP" => new TerminalStatements(this).Stop,
            "STRING" => new StringStatements(this).String,
            "SUBTRACT" => new ArithmeticStatements(this).Subtract,
            "UNSTRING" => new StringStatements(this).Unstring,
            "USE" => files.Use,
            "WRITE" => files.Write,
            _ => throw (verb.IsVerb() ? verb.Unsupported($"the {verb} statement") : Stray(verb)),
        };
        compile();
    }

    // Once a statement has failed, its ELSE or END-IF is bound to seem stray.
    private SourceErrorException Stray(Token token)
    {
        string message = token switch
        {
            _ when token.EndsScope() => $"{token} belongs to no statement; has a period ended that statement too soon?",
            { IsAtMargin: true, IsName: true } when tokens.At(".", "SECTION") =>
                $"the sentence before {token} needs a period",
            { Kind: TokenKind.Word } when tokens.At(".", "SECTION") && tokens.Peek(-2).Is(".") =>
                $"{token} is a reserved word, so it cannot name a paragraph",
            _ => $"expected a statement, but found {token}",
        };
        return new SourceErrorException(token.Position, message)
        {
            IsRepeat = token.EndsScope() && Syntax.Diagnostics.ErrorCount > errorsBeforeSentence,
        };
    }
}
