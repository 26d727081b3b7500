using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Reads declarations, at file scope and in blocks, and enters what they declare.</summary>
internal sealed class DeclarationParser(Parser parser)
{
    private TokenCursor Tokens => parser.Tokens;

    private SymbolTable Symbols => parser.Symbols;

    /// <summary>Whether a declaration, and not a statement, comes next in a block.</summary>
    public bool IsAtDeclaration =>
        Tokens.Current.Is("_Static_assert")
        || (parser.Specifiers.StartsAt(0) && !Tokens.Peek().Is(":"))
        || parser.Specifiers.IsAtUnknownType;

    // declaration: specifiers [ init-declarator { "," init-declarator } ] ";" | function-definition
    /// <summary>Returns what must be done when control reaches the declaration.</summary>
    public Statement Parse()
    {
        var work = new List<Statement>();
        var result = new Compound(work, Tokens.Position);
        if (TryParseStaticAssertion())
        {
            return result;
        }

        var specifiers = parser.Specifiers.Parse();
        for (bool isFirst = true; isFirst ? !Tokens.Current.Is(";") : Tokens.TryTake(","); isFirst = false)
        {
            var declarator = parser.Declarators.Parse(specifiers, needsName: true);
            if (isFirst && specifiers.StorageClass != "typedef" && StartsBody(declarator))
            {
                new FunctionParser(parser, declarator).Parse(() => DeclareFunction(specifiers, declarator));
                return result;
            }

            work.AddRange(declarator.RuntimeSizes.Select(size => new ExpressionStatement(size)));
            if (Declare(specifiers, declarator) is { } statement)
            {
                work.Add(statement);
            }
        }

        Tokens.ExpectSemicolon();
        return result;
    }

    // "_Static_assert" "(" constant "," string ")" ";"
    public bool TryParseStaticAssertion()
    {
        if (!Tokens.TryTake("_Static_assert"))
        {
            return false;
        }

        Tokens.Expect("(");
        var condition = parser.Expressions.ParseConstant();
        string message = Tokens.TryTake(",") ? Tokens.Current.Text : "";
        while (Tokens.Current.Kind == TokenKind.String)
        {
            Tokens.Take();
        }

        Tokens.Expect(")");
        Tokens.ExpectSemicolon();
        return condition.Value != 0
            ? true
            : throw new SourceErrorException(condition.Position, $"the assertion fails {message}");
    }

    private bool StartsBody(Declarator declarator) =>
        declarator is { Type: FunctionType, Parameters: { } parameters }
        && (Tokens.Current.Is("{") || (parameters.Names.Count > 0 && parser.Specifiers.StartsAt(0)));

    private Statement? Declare(Specifiers specifiers, Declarator declarator)
    {
        var name = declarator.Name!;
        bool isAutomatic = !Symbols.IsAtFileScope && specifiers.StorageClass is not ("static" or "extern");
        bool hasRuntimeSize = declarator.Type is ArrayType { RuntimeSize: not null };
        if ((hasRuntimeSize && !isAutomatic) || (Symbols.IsAtFileScope && declarator.RuntimeSizes.Count > 0))
        {
            throw new SourceErrorException(name.Position, $"the length of '{name.Text}' must be constant");
        }

        if (Symbols.IsAtFileScope && specifiers.StorageClass is "auto" or "register")
        {
            throw new SourceErrorException(
                name.Position,
                $"'{name.Text}' cannot be {specifiers.StorageClass} outside a function");
        }

        if (specifiers.StorageClass == "typedef")
        {
            Symbols.Declare(name, new Meaning { Typedef = declarator.Type });
        }
        else if (declarator.Type is FunctionType)
        {
            DeclareFunction(specifiers, declarator);
        }
        else if (Symbols.IsAtFileScope || specifiers.StorageClass == "extern")
        {
            DeclareGlobal(specifiers, declarator, name);
        }
        else
        {
            return DeclareLocal(specifiers, declarator, name);
        }

        return null;
    }

    private CSymbol DeclareFunction(Specifiers specifiers, Declarator declarator)
    {
        bool isNew = !Symbols.IsLinked(declarator.Name!.Text);
        var symbol = DeclareLinked(specifiers, declarator, declarator.Name);
        symbol.IsInlineOnly = (isNew || symbol.IsInlineOnly)
            && specifiers is { IsInline: true, StorageClass: not "extern" };
        return symbol;
    }

    private CSymbol DeclareLinked(Specifiers specifiers, Declarator declarator, Token name)
    {
        var storage = specifiers.StorageClass == "static" ? Storage.Static : Storage.External;
        var symbol = Symbols.DeclareLinked(name, declarator.Type, storage);
        symbol.LinkName = declarator.LinkName ?? symbol.LinkName;
        symbol.RequestedAlignment = Math.Max(symbol.RequestedAlignment, declarator.Attributes.Alignment);
        return symbol;
    }

    private void DeclareGlobal(Specifiers specifiers, Declarator declarator, Token name)
    {
        var symbol = DeclareLinked(specifiers, declarator, name);
        bool isInitialized = Tokens.TryTake("=");
        if (isInitialized && !Symbols.IsAtFileScope)
        {
            throw new SourceErrorException(
                name.Position,
                $"the extern variable '{name.Text}' cannot be initialized in a function");
        }

        if (isInitialized && symbol.Initializer is not null)
        {
            throw new SourceErrorException(name.Position, $"'{name.Text}' already has an initial value");
        }

        if (isInitialized)
        {
            parser.Initializers.Parse(symbol);
        }

        if (isInitialized || specifiers.StorageClass != "extern")
        {
            Symbols.Define(symbol);
        }
    }

    private Statement? DeclareLocal(Specifiers specifiers, Declarator declarator, Token name)
    {
        var storage = specifiers.StorageClass == "static" ? Storage.Static : Storage.Automatic;
        var symbol = new CSymbol(name.Text, declarator.Type, storage, name.Position)
        {
            IsRegister = specifiers.StorageClass == "register",
            IsLocal = true,
            RequestedAlignment = declarator.Attributes.Alignment,
        };
        Symbols.Declare(name, new Meaning { Symbol = symbol });
        if (Tokens.TryTake("="))
        {
            parser.Initializers.Parse(symbol);
        }

        if (!symbol.Type.IsComplete)
        {
            throw new SourceErrorException(
                name.Position,
                $"the size of '{name.Text}' is not known: it is '{symbol.Type}'");
        }

        if (symbol.Type is ArrayType { RuntimeSize: not null })
        {
            parser.Body?.VariableArrays.Add(symbol);
            return new ArrayAllocation(symbol);
        }

        if (storage == Storage.Static)
        {
            Symbols.Define(symbol);
        }

        return symbol is { Storage: Storage.Automatic, Initializer: not null } ? new Initialization(symbol) : null;
    }
}
