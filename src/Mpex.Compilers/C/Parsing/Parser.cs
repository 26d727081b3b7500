using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

// The parser checks as it reads, because C cannot be parsed without knowing which names are types.
//
// Each family of grammar rules has a class. They call one another through this one, which holds what they share.
internal sealed class Parser
{
    public Parser(List<Token> tokens, Diagnostics diagnostics, CompileRequest request)
    {
        Request = request;
        Diagnostics = diagnostics;
        Guard = new NestingGuard(diagnostics);
        Operators = new Operators(diagnostics);
        Tokens = new TokenCursor(tokens, diagnostics);
        Symbols = new SymbolTable(diagnostics);
        Pragmas = new Pragmas(this);
        Specifiers = new SpecifierParser(this);
        Tags = new TagParser(this);
        Declarators = new DeclaratorParser(this);
        Declarations = new DeclarationParser(this);
        Initializers = new InitializerParser(this);
        Expressions = new ExpressionParser(this);
    }

    public CompileRequest Request { get; }

    public Diagnostics Diagnostics { get; }

    public NestingGuard Guard { get; }

    public Operators Operators { get; }

    public TokenCursor Tokens { get; }

    public SymbolTable Symbols { get; }

    public Pragmas Pragmas { get; }

    public SpecifierParser Specifiers { get; }

    public TagParser Tags { get; }

    public DeclaratorParser Declarators { get; }

    public DeclarationParser Declarations { get; }

    public InitializerParser Initializers { get; }

    public ExpressionParser Expressions { get; }

    /// <summary>The parser of the function body being read; null outside one.</summary>
    public StatementParser? Body { get; set; }

    /// <summary>Returns the variables and functions that the file defines, in order.</summary>
    public IReadOnlyList<CSymbol> ParseTranslationUnit()
    {
        while (!Tokens.IsAtEnd)
        {
            if (Tokens.Current.Is("}"))
            {
                Diagnostics.Error(Tokens.Take().Position, "this '}' has no '{'");
                continue;
            }

            Recovering(() => Declarations.Parse());
        }

        Pragmas.ApplyThoseReached();
        Symbols.Finish();
        return Symbols.Definitions;
    }

    /// <summary>Reads one declaration or statement. After an error, reports it and skips what is left.</summary>
    public Statement? Recovering(Func<Statement> parse)
    {
        Request.Cancellation.ThrowIfCancellationRequested();
        Pragmas.ApplyThoseReached();
        int start = Tokens.Index;
        Statement? statement = null;
        if (!Diagnostics.Attempt(() => statement = parse()))
        {
            Tokens.SkipConstruct(start);
        }

        return statement;
    }
}
