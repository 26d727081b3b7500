using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Reads a function definition from the end of its declarator, in the old style or the new.</summary>
internal sealed class FunctionParser(Parser parser, Declarator declarator)
{
    private readonly Token name = declarator.Name!;
    private readonly FunctionType type = (FunctionType)declarator.Type;
    private readonly ParameterList list = declarator.Parameters!;

    private TokenCursor Tokens => parser.Tokens;

    // function-definition: [ specifiers ] declarator { declaration } block
    public void Parse(Func<CSymbol> declare)
    {
        if (!parser.Symbols.IsAtFileScope)
        {
            throw new SourceErrorException(
                name.Position,
                $"'{name.Text}' is defined inside a function; is a '}}' missing?");
        }

        var variables = type.HasPrototype ? list.Declared : parser.Symbols.Within(list.Scope, ParseOldStyleParameters);
        AdoptPrototype();
        var symbol = declare();
        Check(symbol, variables);
        Parameter[] parameters =
            [.. variables.Select((variable, i) => new Parameter(variable, PassedAs(symbol, variable, i)))];
        var statements = new StatementParser(parser, name.Text, (FunctionType)symbol.Type);
        parser.Body = statements;
        try
        {
            var body = statements.ParseFunctionBody(list.Scope, out var end);
            Statement[] work = [.. list.RuntimeSizes.Select(size => new ExpressionStatement(size)), body];
            symbol.Function = new FunctionDefinition(parameters, new Compound(work, name.Position), name.Position, end)
            {
                Locality = parser.Pragmas.Locality,
                IsSecondary = parser.Pragmas.DefinesSecondaries,
                VariableArrays = statements.VariableArrays,
            };
            parser.Symbols.Define(symbol);
        }
        finally
        {
            parser.Body = null;
        }
    }

    // Programs written for old and new compilers alike give a prototype, and then an old-style definition.
    private void AdoptPrototype()
    {
        if (!type.HasPrototype
            && parser.Symbols.Find(name.Text)?.Symbol?.Type is FunctionType { HasPrototype: true } prototype
            && TypeRules.AreCompatible(prototype.Result, type.Result))
        {
            declarator.Type = prototype;
        }
    }

    // An old-style definition gets promoted arguments, unless an earlier prototype has told its callers otherwise.
    private static CType PassedAs(CSymbol function, CSymbol variable, int index) =>
        function.Type is FunctionType { HasPrototype: true } prototype
            ? prototype.Parameters[index]
            : TypeRules.PromoteArgument(variable.Type);

    private void Check(CSymbol symbol, List<CSymbol> variables)
    {
        if (symbol.IsDefined)
        {
            throw new SourceErrorException(name.Position, $"'{name.Text}' is already defined");
        }

        if (type.Result is RecordType { IsComplete: false })
        {
            throw new SourceErrorException(name.Position, $"'{name.Text}' returns the incomplete type '{type.Result}'");
        }

        if (variables.Find(variable => !variable.Type.IsComplete) is { } incomplete)
        {
            throw new SourceErrorException(
                incomplete.Position,
                $"the size of parameter '{incomplete.Name}' is not known");
        }

        if (symbol.Type is FunctionType { HasPrototype: true, Parameters: var promised }
            && (promised.Count != variables.Count || !promised.Zip(variables, Agree).All(agrees => agrees)))
        {
            throw new SourceErrorException(
                name.Position,
                $"the parameters of '{name.Text}' differ from its prototype, '{symbol.Type}'");
        }
    }

    // An old program's own strdup(s) char *s; cannot have known of the header's const.
    private static bool Agree(CType promised, CSymbol variable) =>
        (promised, variable.Type) is (PointerType { IsLong: false }, PointerType { IsLong: false })
        || TypeRules.AreCompatible(promised, variable.Type.Unqualified)
        || TypeRules.AreCompatible(promised, TypeRules.PromoteArgument(variable.Type));

    private List<CSymbol> ParseOldStyleParameters()
    {
        var names = list.Names.Select(token => token.Text).ToHashSet();
        if (names.Count < list.Names.Count)
        {
            throw new SourceErrorException(name.Position, $"two parameters of '{name.Text}' have the same name");
        }

        while (!Tokens.Current.Is("{"))
        {
            var specifiers = parser.Specifiers.Parse();
            do
            {
                var parameter = parser.Declarators.Parse(specifiers, needsName: true);
                var symbol = parser.Declarators.DeclareParameter(specifiers, parameter, parameter.Name!.Position);
                list.RuntimeSizes.AddRange(parameter.RuntimeSizes);
                if (!names.Contains(symbol.Name))
                {
                    parser.Diagnostics.Error(symbol.Position, $"'{symbol.Name}' is not a parameter of '{name.Text}'");
                }
            }
            while (Tokens.TryTake(","));
            Tokens.ExpectSemicolon();
        }

        return list.Names.ConvertAll(token =>
            list.Scope.Names.GetValueOrDefault(token.Text)?.Symbol ?? DeclareInt(token));
    }

    private CSymbol DeclareInt(Token parameter)
    {
        var symbol = new CSymbol(parameter.Text, CType.Int, Storage.Automatic, parameter.Position);
        parser.Symbols.Declare(parameter, new Meaning { Symbol = symbol });
        return symbol;
    }
}
