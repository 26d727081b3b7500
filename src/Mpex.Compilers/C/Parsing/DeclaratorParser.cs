using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

// Reads declarators.
//
// A declarator is written inside out: in "int (*table[3])()" the base type is the last thing that applies. So each
// pointer, array and function is first noted as a step, and the steps are then applied to the base type.
internal sealed class DeclaratorParser(Parser parser)
{
    private TokenCursor Tokens => parser.Tokens;

    public Declarator Parse(Specifiers specifiers, bool needsName)
    {
        var position = Tokens.Position;
        var declarator = new Declarator(specifiers.Type) { Attributes = specifiers.Attributes };
        foreach (var step in ParseSteps(declarator, needsName))
        {
            declarator.Type = step(declarator.Type);
            if (declarator.Type.Depth > CLimits.TypeDepth)
            {
                throw new SourceErrorException(position, $"the type has more than {CLimits.TypeDepth} levels");
            }
        }

        if (Tokens.Current.Text is "__asm__" or "asm" && Tokens.Peek(2).Kind == TokenKind.String)
        {
            declarator.LinkName = LinkName(Tokens.Peek(2));
            Tokens.Take();
            Tokens.SkipParenthesized();
        }

        declarator.Attributes = declarator.Attributes.ParseMore(parser);
        declarator.Type = declarator.Attributes.Apply(declarator.Type);
        return declarator;
    }

    public CType ParseTypeName() => ParseAbstract().Type;

    // type-name: specifiers abstract-declarator
    public Declarator ParseAbstract()
    {
        if (!parser.Specifiers.StartsAt(0))
        {
            throw Tokens.Expected("a type");
        }

        var declarator = Parse(parser.Specifiers.Parse(), needsName: false);
        return declarator.Name is { } name
            ? throw new SourceErrorException(name.Position, $"expected ')', found {name.Description}")
            : declarator;
    }

    /// <summary>Declares a parameter in the innermost scope. An array or function is passed as a pointer.</summary>
    public CSymbol DeclareParameter(Specifiers specifiers, Declarator declarator, SourcePosition position)
    {
        if (specifiers.StorageClass is not (null or "register"))
        {
            throw new SourceErrorException(position, $"a parameter cannot be {specifiers.StorageClass}");
        }

        var type = declarator.Type switch
        {
            ArrayType array => new PointerType(array.Element),
            FunctionType function => new PointerType(function),
            VoidType => throw new SourceErrorException(position, "a parameter cannot be void"),
            var other => other,
        };
        var symbol = new CSymbol(declarator.Name?.Text ?? "", type, Storage.Automatic, position);
        if (declarator.Name is { } name)
        {
            parser.Symbols.Declare(name, new Meaning { Symbol = symbol });
        }

        return symbol;
    }

    // The name goes into assembly text as it stands.
    private static string LinkName(Token quoted) =>
        quoted.Text is ['"', not (>= '0' and <= '9' or '"'), ..] && quoted.Text[1..^1].All(Characters.IsNamePart)
            ? quoted.Text[1..^1]
            : throw new SourceErrorException(quoted.Position, "a link name is spelled like a name in C");

    // declarator: { ( "*" | "^" ) { qualifier } } [ name | "(" declarator ")" ] { array-suffix | function-suffix }
    private List<Func<CType, CType>> ParseSteps(Declarator declarator, bool needsName)
    {
        using var level = parser.Guard.Enter(Tokens.Position);
        var steps = new List<Func<CType, CType>>();
        declarator.Attributes = declarator.Attributes.ParseMore(parser);
        while (Tokens.Current.Is("*") || Tokens.Current.Is("^"))
        {
            bool isLong = Tokens.Take().Is("^");
            var qualifiers = ParseQualifiers();
            steps.Add(target => new PointerType(target, isLong) { Qualifiers = qualifiers });
        }

        List<Func<CType, CType>> inner = [];
        if (Tokens.IsAtName)
        {
            declarator.Name = Tokens.Take();
        }
        else if (Tokens.Current.Is("(") && (needsName || !IsAtParameterList()))
        {
            Tokens.Take();
            inner = ParseSteps(declarator, needsName);
            Tokens.Expect(")");
        }
        else if (needsName)
        {
            throw Tokens.Expected("a name to declare");
        }

        var suffixes = new Stack<Func<CType, CType>>();
        while (Tokens.Current.Is("[") || Tokens.Current.Is("("))
        {
            suffixes.Push(Tokens.Current.Is("[") ? ParseArraySuffix(declarator) : ParseFunctionSuffix(declarator));
        }

        return [.. steps, .. suffixes, .. inner];
    }

    private bool IsAtParameterList() =>
        Tokens.Peek().Is(")") || (parser.Specifiers.StartsAt(1) && !Tokens.Peek().Is("__attribute__"));

    private Qualifiers ParseQualifiers()
    {
        var qualifiers = Qualifiers.None;
        Attributes.None.ParseMore(parser);
        while (parser.Specifiers.TryParseQualifier() is { } qualifier)
        {
            qualifiers |= qualifier;
            Attributes.None.ParseMore(parser);
        }

        return qualifiers;
    }

    // array-suffix: "[" { qualifier | "static" } [ expression | "*" ] "]"
    private Func<CType, CType> ParseArraySuffix(Declarator declarator)
    {
        var position = Tokens.Take().Position;
        do
        {
            ParseQualifiers();
        }
        while (Tokens.TryTake("static"));
        bool isUnspecified = Tokens.Current.Is("]") || (Tokens.Peek().Is("]") && Tokens.TryTake("*"));
        var length = isUnspecified ? null : Conversions.Promote(parser.Expressions.ParseAssignment());
        Tokens.Expect("]");
        return element => ArrayOf(element, length, declarator, position);
    }

    private static ArrayType ArrayOf(CType element, Expression? length, Declarator declarator, SourcePosition position)
    {
        string? fault = length switch
        {
            // Old headers say "extern struct item table[];" before the structure has its members.
            null when element is RecordType => null,
            _ when !element.IsComplete => $"an array cannot hold '{element}', whose size is not known",
            { Type: not IntegerType } => $"the length of an array must be an integer, not '{length.Type}'",
            IntegerConstant { Value: < 0 } => "the length of the array is negative",
            IntegerConstant { Value: var count } when count > CLimits.TypeSize / Math.Max(element.Size, 1) =>
                $"the array is larger than {CLimits.TypeSize} bytes",
            _ => null,
        };
        if (fault is not null)
        {
            throw new SourceErrorException(position, fault);
        }

        if (length is null || (length is IntegerConstant && element is not ArrayType { RuntimeSize: not null }))
        {
            return new ArrayType(element, (int?)(length as IntegerConstant)?.Value);
        }

        var size = new CSymbol("", CType.UnsignedInt, Storage.Automatic, position);
        var elements = Conversions.To(length, size.Type);
        var bytes = Operators.Build(Operator.Multiply, elements, Places.SizeOf(element, position), size.Type);
        declarator.RuntimeSizes.Add(new Assignment(Places.Of(size, position), bytes));
        return new ArrayType(element, null) { RuntimeSize = size };
    }

    // function-suffix: "(" [ name { "," name } | "void" | parameter { "," parameter } [ "," "..." ] ] ")"
    private Func<CType, CType> ParseFunctionSuffix(Declarator declarator)
    {
        var position = Tokens.Take().Position;
        var list = new ParameterList();
        bool isOldStyle = Tokens.Current.Is(")")
            || (!parser.Specifiers.StartsAt(0) && Tokens.Peek().Text is "," or ")");
        bool isVariadic = !isOldStyle && parser.Symbols.Within(list.Scope, () => ParsePrototype(list));
        while (isOldStyle && !Tokens.Current.Is(")") && (list.Names.Count == 0 || Tokens.TryTake(",")))
        {
            list.Names.Add(Tokens.ExpectName("a parameter"));
        }

        Tokens.Expect(")");
        return result =>
        {
            if (result is ArrayType or FunctionType)
            {
                throw new SourceErrorException(position, $"a function cannot return '{result}', only a pointer to it");
            }

            declarator.Parameters = list;
            CType[] parameters = [.. list.Declared.Select(parameter => parameter.Type.Unqualified)];
            return new FunctionType(result.Unqualified, parameters, !isOldStyle) { IsVariadic = isVariadic };
        };
    }

    /// <summary>Returns whether the list ends with an ellipsis.</summary>
    private bool ParsePrototype(ParameterList list)
    {
        do
        {
            var position = Tokens.Position;
            if (Tokens.TryTake("..."))
            {
                return true;
            }

            if (Tokens.Current.Kind != TokenKind.Identifier)
            {
                throw Tokens.Expected("a parameter");
            }

            var specifiers = parser.Specifiers.Parse();
            var declarator = Parse(specifiers, needsName: false);
            if (declarator is { Type: VoidType, Name: null } && list.Declared.Count == 0 && Tokens.Current.Is(")"))
            {
                return false;
            }

            list.Declared.Add(DeclareParameter(specifiers, declarator, position));
            list.RuntimeSizes.AddRange(declarator.RuntimeSizes);
        }
        while (Tokens.TryTake(","));
        return false;
    }
}
