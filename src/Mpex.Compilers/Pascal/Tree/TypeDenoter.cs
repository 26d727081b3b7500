using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Tree;

internal abstract record TypeDenoter(SourcePosition Position);

internal sealed record NamedDenoter(Name Name) : TypeDenoter(Name.Position);

internal sealed record EnumerationDenoter(List<Name> Names) : TypeDenoter(Names[0].Position);

internal sealed record SubrangeDenoter(Expression Low, Expression High) : TypeDenoter(Low.Position);

internal sealed record StringDenoter(Expression MaxLength) : TypeDenoter(MaxLength.Position);

internal sealed record PointerDenoter(Name Target) : TypeDenoter(Target.Position);

internal sealed record ArrayDenoter(
    TypeDenoter Index,
    TypeDenoter Element,
    bool IsPacked) : TypeDenoter(Index.Position);

/// <summary>The index of a conformant array.</summary>
internal sealed record BoundsDenoter(Name Low, Name High, Name Type) : TypeDenoter(Low.Position);

internal sealed record SetDenoter(TypeDenoter Element) : TypeDenoter(Element.Position);

internal sealed record FileDenoter(TypeDenoter Component) : TypeDenoter(Component.Position);

internal sealed record RecordDenoter(SourcePosition Position, FieldList Fields, bool IsPacked)
    : TypeDenoter(Position);

internal sealed record RoutineDenoter(Heading Heading) : TypeDenoter(Heading.Name.Position);

internal sealed record FieldList(List<VariableDeclaration> Fixed, VariantPart? Variants);

internal sealed record VariantPart(Name? Tag, Name TagType, List<(List<Element> Labels, FieldList Fields)> Variants);
