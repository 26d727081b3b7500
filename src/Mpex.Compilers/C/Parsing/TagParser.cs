using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Reads structure, union and enumeration specifiers.</summary>
internal sealed class TagParser(Parser parser)
{
    private TokenCursor Tokens => parser.Tokens;

    private SymbolTable Symbols => parser.Symbols;

    // ( "struct" | "union" ) [ tag ] [ "{" { member-declaration } "}" ]
    public CType ParseRecord()
    {
        bool isUnion = Tokens.Take().Is("union");
        var attributes = Attributes.None.ParseMore(parser);
        var tag = Tokens.Current.Is("{") ? null : Tokens.ExpectName("a tag or '{'");
        var type = FindOrDeclareRecord(tag, isUnion);
        var open = Tokens.Current;
        if (!Tokens.TryTake("{"))
        {
            return type;
        }

        var members = new List<MemberDeclaration>();
        while (!Tokens.TryTake("}"))
        {
            parser.Pragmas.ApplyThoseReached();
            ParseMembers(members);
        }

        if (type.IsComplete)
        {
            throw new SourceErrorException((tag ?? open).Position, $"'{type}' is already defined");
        }

        CheckMembers(members);
        attributes = attributes.ParseMore(parser);
        var layout = new RecordLayout(type.Definition, attributes.IsPacked ? 1 : parser.Pragmas.AlignmentLimit);
        members.ForEach(layout.Add);
        layout.Finish(attributes.Alignment);
        return type;
    }

    // "enum" [ tag ] [ "{" name [ "=" constant ] { "," name [ "=" constant ] } [ "," ] "}" ]
    public CType ParseEnumeration()
    {
        Tokens.Take();
        var attributes = Attributes.None.ParseMore(parser);
        var tag = Tokens.Current.Is("{") ? null : Tokens.ExpectName("a tag or '{'");
        if (tag is not null && !Tokens.Current.Is("{"))
        {
            var known = Symbols.FindTag(tag.Text) ?? CType.UnsignedInt;
            return known is IntegerType ? known : throw WrongKind(tag, known);
        }

        Tokens.Take();
        var values = new List<long>();
        do
        {
            values.Add(ParseEnumerator(values.Count == 0 ? 0 : values[^1] + 1));
        }
        while (Tokens.TryTake(",") && !Tokens.Current.Is("}"));
        Tokens.Expect("}");
        var type = TypeHolding(values, attributes.ParseMore(parser).IsPacked);
        if (tag is not null && !Symbols.Innermost.Tags.TryAdd(tag.Text, type))
        {
            throw new SourceErrorException(tag.Position, $"the tag '{tag.Text}' is already defined");
        }

        return type;
    }

    private static IntegerType TypeHolding(List<long> values, bool isPacked)
    {
        int[] sizes = isPacked ? [1, 2, 4, 8] : [4, 8];
        return sizes
            .Select(size => IntegerType.OfSize(size, isSigned: values.Min() < 0))
            .First(type => values.TrueForAll(value => type.Wrap(value) == value));
    }

    private static SourceErrorException WrongKind(Token tag, CType known) =>
        new(tag.Position, $"the tag '{tag.Text}' belongs to {(known is RecordType ? $"'{known}'" : "an enumeration")}");

    private long ParseEnumerator(long next)
    {
        var name = Tokens.ExpectName("the name of an enumeration constant");
        Attributes.None.ParseMore(parser);
        long value = Tokens.TryTake("=") ? parser.Expressions.ParseConstant().Value : next;
        var type = value == (int)value ? CType.Int : value == (uint)value ? CType.UnsignedInt : CType.LongLong;
        Symbols.Declare(name, new Meaning { Enumerator = new IntegerConstant(value, type, name.Position) });
        return value;
    }

    private RecordType FindOrDeclareRecord(Token? tag, bool isUnion)
    {
        var fresh = new RecordType(new RecordDefinition(tag?.Text, isUnion));
        if (tag is null)
        {
            return fresh;
        }

        bool isOfThisScope = Tokens.Current.Is("{") || Tokens.Current.Is(";");
        var known = isOfThisScope ? Symbols.Innermost.Tags.GetValueOrDefault(tag.Text) : Symbols.FindTag(tag.Text);
        if (known is null)
        {
            Symbols.Innermost.Tags[tag.Text] = fresh;
            return fresh;
        }

        return known is RecordType record && record.Definition.IsUnion == isUnion
            ? record
            : throw WrongKind(tag, known);
    }

    // specifiers [ member { "," member } ] ";"
    private void ParseMembers(List<MemberDeclaration> members)
    {
        if (Tokens.TryTake(";") || parser.Declarations.TryParseStaticAssertion())
        {
            return;
        }

        var position = Tokens.Position;
        var specifiers = parser.Specifiers.Parse();
        if (specifiers.StorageClass is not null)
        {
            throw new SourceErrorException(position, $"a member cannot be {specifiers.StorageClass}");
        }

        if (!Tokens.Current.Is(";"))
        {
            do
            {
                members.Add(ParseMember(specifiers));
            }
            while (Tokens.TryTake(","));
        }
        else if (specifiers.Type is RecordType { Definition: { Tag: null } anonymous })
        {
            if (anonymous.AnonymousDepth >= CLimits.AnonymousDepth)
            {
                throw SourceErrorException.Fatal(
                    position,
                    $"anonymous members nest more than {CLimits.AnonymousDepth} deep");
            }

            members.Add(new MemberDeclaration(null, specifiers.Type, null, position));
        }

        if (!Tokens.Current.Is("}"))
        {
            Tokens.ExpectSemicolon();
        }
    }

    // declarator | [ declarator ] ":" constant
    private MemberDeclaration ParseMember(Specifiers specifiers)
    {
        var position = Tokens.Position;
        var declarator = parser.Declarators.Parse(specifiers, needsName: !Tokens.Current.Is(":"));
        if (declarator.RuntimeSizes.Count > 0)
        {
            throw new SourceErrorException(position, "the length of an array in a structure must be constant");
        }

        int? width = Tokens.TryTake(":") ? ParseWidth(declarator) : null;
        var attributes = declarator.Attributes.ParseMore(parser);
        return new MemberDeclaration(declarator.Name?.Text, declarator.Type, width, position)
        {
            IsPacked = attributes.IsPacked,
            RequestedAlignment = attributes.Alignment,
        };
    }

    private int ParseWidth(Declarator declarator)
    {
        var width = parser.Expressions.ParseConstant();
        if (declarator.Type is not IntegerType type)
        {
            throw new SourceErrorException(
                width.Position,
                $"a bit field needs an integer type, not '{declarator.Type}'");
        }

        int least = declarator.Name is null ? 0 : 1;
        return width.Value >= least && width.Value <= 8 * type.Size
            ? (int)width.Value
            : throw new SourceErrorException(
                width.Position,
                $"this bit field can have {least} to {8 * type.Size} bits");
    }

    private static void CheckMembers(List<MemberDeclaration> members)
    {
        var names = new HashSet<string>();
        foreach (var member in members)
        {
            bool isLast = ReferenceEquals(member, members[^1]);
            bool isFlexibleArray = isLast && member.Type is ArrayType { Element.IsComplete: true };
            if (!member.Type.IsComplete && !isFlexibleArray)
            {
                throw new SourceErrorException(
                    member.Position,
                    $"member '{member.Name}' cannot be '{member.Type}', whose size is not known");
            }

            var brought = RecordDefinition.NamesBroughtBy(member.Name, member.Type);
            if (brought.FirstOrDefault(name => !names.Add(name)) is { } twice)
            {
                throw new SourceErrorException(member.Position, $"there is already a member '{twice}'");
            }
        }
    }
}
