using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Syntax;

/// <summary>A source file: a program, or without a name only modules.</summary>
internal sealed record CompilationUnit(
    Name? Name,
    List<Name> Parameters,
    List<Declaration> Declarations,
    Compound? Body);

internal abstract record Declaration;

internal sealed record LabelSection(List<Name> Labels) : Declaration;

internal sealed record ConstantDeclaration(Name Name, TypeDenoter? Type, Expression Value) : Declaration;

/// <summary>One section, because its pointers may refer forward within it.</summary>
internal sealed record TypeSection(List<(Name Name, TypeDenoter Type)> Types) : Declaration;

internal sealed record VariableDeclaration(List<Name> Names, TypeDenoter Type) : Declaration;

internal sealed record ImportSection(List<Name> Modules, Options Options) : Declaration;

/// <param name="Interface">Source text of all but the implementation, for compilations that import it.</param>
internal sealed record ModuleDeclaration(
    Name Name,
    List<Declaration> Exports,
    List<Declaration> Implementation,
    string Interface) : Declaration;

internal enum Directive
{
    None,
    Forward,
    External,
    Intrinsic,
}

/// <param name="Language">The word after EXTERNAL, if any.</param>
internal sealed record RoutineDeclaration(Heading Heading, Options Options, Directive Directive, Name? Language = null)
    : Declaration
{
    public List<Declaration> Declarations { get; init; } = [];

    public Compound? Body { get; init; }
}

internal sealed record Heading(Name Name, bool IsFunction, List<FormalGroup> Parameters, Name? Result);

internal enum Passing
{
    Value,
    Var,

    /// <summary>By reference, whatever the type of the actual parameter.</summary>
    AnyVar,
}

internal sealed record FormalGroup(List<Name> Names, Passing Passing, TypeDenoter Type);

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
