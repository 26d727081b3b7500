using Mpex.Compilers.Pascal.Source;

namespace Mpex.Compilers.Pascal.Tree;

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

internal sealed record ImportSection(List<Name> Modules, Settings Settings) : Declaration;

/// <param name="Interface">Source text of all but the implementation, for compilations that import it.</param>
internal sealed record ModuleDeclaration(
    Name Name,
    List<Declaration> Exports,
    List<Declaration> Implementation,
    string Interface) : Declaration;

internal enum RoutineDirective
{
    None,
    Forward,
    External,
    Intrinsic,
}

/// <param name="Language">The word after EXTERNAL, if any.</param>
internal sealed record RoutineDeclaration(
    Heading Heading,
    Settings Settings,
    RoutineDirective Directive,
    Name? Language = null) : Declaration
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
