using System.Text;
using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Parsing;

/// <summary>
/// Reads a whole source by recursive descent. As in HP Pascal, sections may repeat and come in any order.
/// </summary>
internal sealed class DeclarationParser(TokenCursor tokens, Diagnostics diagnostics)
{
    private static readonly string[] ModuleWords = ["module", "import", "export", "implement"];

    private readonly ExpressionParser expressions = new(tokens);
    private readonly TypeParser types = new(tokens);
    private readonly StatementParser statements = new(tokens);

    private bool StartsDefinition => tokens.Current.Kind == TokenKind.Identifier
        && !Array.Exists(ModuleWords, tokens.AtWord);

    // unit = PROGRAM name ["(" names ")"] ";" declarations compound "." | module {";" module} "."
    public CompilationUnit ParseUnit()
    {
        CompilationUnit unit;
        if (tokens.At("module"))
        {
            unit = new CompilationUnit(null, [], [], null);
            do
            {
                unit.Declarations.Add(ParseModule());
            }
            while (tokens.Accept(";") && tokens.At("module"));
        }
        else
        {
            tokens.Expect("program");
            var name = tokens.Name();
            var parameters = tokens.Accept("(") ? tokens.ListUpTo(")", tokens.Name) : [];
            tokens.Expect(";");
            SkipUses();
            var declarations = ParseDeclarations();
            bool omitsBody = !tokens.Settings.HasOuterBlock && tokens.At(".");
            unit = new CompilationUnit(name, parameters, declarations, omitsBody ? null : statements.ParseCompound());
        }

        // Whatever follows the period is not read: it may be the program's data.
        return tokens.At(".") ? unit : throw tokens.Expected("'.'");
    }

    private void SkipUses()
    {
        var position = tokens.Position;
        if (tokens.Accept("uses"))
        {
            tokens.ListUpTo(";", tokens.Name);
            diagnostics.Warning(position, "USES has no effect: there are no units");
        }
    }

    private List<Declaration> ParseDeclarations(bool headingsOnly = false)
    {
        using var level = tokens.Nest();
        var declarations = new List<Declaration>();
        while (true)
        {
            if (tokens.Accept("label"))
            {
                declarations.Add(new LabelSection(tokens.ListUpTo(";", statements.ParseLabel)));
            }
            else if (tokens.Accept("const"))
            {
                declarations.AddRange(ParseSection(ParseConstant));
            }
            else if (tokens.Accept("type"))
            {
                declarations.Add(new TypeSection(ParseSection(ParseTypeDefinition)));
            }
            else if (tokens.Accept("var"))
            {
                declarations.AddRange(ParseSection(types.ParseVariables));
            }
            else if (tokens.At("procedure") || tokens.At("function"))
            {
                declarations.Add(ParseRoutine(headingsOnly));
            }
            else if (tokens.Accept("import"))
            {
                declarations.Add(new ImportSection(tokens.ListUpTo(";", tokens.Name), tokens.Settings));
            }
            else if (tokens.At("module") && !headingsOnly)
            {
                declarations.Add(tokens.Then(ParseModule(), ";"));
            }
            else
            {
                return declarations;
            }
        }
    }

    private List<T> ParseSection<T>(Func<T> parseDefinition)
    {
        var definitions = new List<T>();
        do
        {
            definitions.Add(tokens.Then(parseDefinition(), ";"));
        }
        while (StartsDefinition);
        return definitions;
    }

    // constant = name "=" expression | name ":" type "=" typed-value
    private ConstantDeclaration ParseConstant()
    {
        var name = tokens.Name();
        var type = tokens.Then(tokens.Accept(":") ? types.ParseType() : null, "=");
        var value = type is null ? expressions.ParseExpression() : ParseTypedValue();
        return new ConstantDeclaration(name, type, value);
    }

    private (Name, TypeDenoter) ParseTypeDefinition() => (tokens.Then(tokens.Name(), "="), types.ParseType());

    // typed-value = expression | "(" [field ":"] typed-value {("," | ";") [field ":"] typed-value} ")"
    private Expression ParseTypedValue()
    {
        using var level = tokens.Nest();
        var position = tokens.Position;
        if (!tokens.Accept("("))
        {
            return expressions.ParseExpression();
        }

        var elements = new List<Element>();
        do
        {
            var field = tokens.Following.Is(":") ? tokens.Then(tokens.Name(), ":") : null;
            elements.Add(new Element(ParseTypedValue(), Field: field));
        }
        while (tokens.Accept(",") || tokens.Accept(";"));
        return tokens.Then(new Components(position, elements), ")");
    }

    // module = MODULE name ";" [imports] EXPORT declarations IMPLEMENT declarations END
    private ModuleDeclaration ParseModule()
    {
        var text = tokens.Transcript = new StringBuilder();
        tokens.Expect("module");
        var name = tokens.Then(tokens.Name(), ";");
        var exports = tokens.Then(ParseDeclarations(headingsOnly: true), "export");
        exports.AddRange(tokens.Then(ParseDeclarations(headingsOnly: true), "implement"));
        tokens.Transcript = null;
        return new ModuleDeclaration(name, exports, tokens.Then(ParseDeclarations(), "end"), $"{text}end.");
    }

    // routine = heading ";" (FORWARD | EXTERNAL [language] | INTRINSIC | declarations compound) ";"
    private RoutineDeclaration ParseRoutine(bool isHeadingOnly)
    {
        var heading = types.ParseHeading();
        if (tokens.At("option"))
        {
            throw tokens.Unsupported("OPTION in a routine's heading");
        }

        var before = tokens.Settings;
        tokens.Expect(";");
        var directive = DirectiveHere();

        // ALIAS and CHECK_FORMAL_PARM hold for one routine. After an exported heading they belong to the next.
        bool isExported = isHeadingOnly && directive == RoutineDirective.None;
        var settings = isExported ? before : tokens.Settings;
        tokens.Settings = isExported && before != tokens.Settings
            ? tokens.Settings with { Alias = null }
            : tokens.Settings with { Alias = null, FormalCheckLevel = 3 };
        if (isExported)
        {
            return new RoutineDeclaration(heading, settings, RoutineDirective.Forward);
        }

        if (directive != RoutineDirective.None)
        {
            tokens.Next();
            bool hasLanguage = directive == RoutineDirective.External && tokens.Current.Kind == TokenKind.Identifier;
            var language = hasLanguage ? tokens.Name() : null;
            return tokens.Then(new RoutineDeclaration(heading, settings, directive, language), ";");
        }

        var (declarations, body) = (ParseDeclarations(), statements.ParseCompound());
        settings = settings with { Locality = tokens.Settings.Locality };
        return tokens.Then(
            new RoutineDeclaration(heading, settings, directive) { Declarations = declarations, Body = body },
            ";");
    }

    private RoutineDirective DirectiveHere() => tokens.At("forward") ? RoutineDirective.Forward
        : tokens.At("external") ? RoutineDirective.External
        : tokens.At("intrinsic") ? RoutineDirective.Intrinsic
        : RoutineDirective.None;
}
