using Mpex.Som;

namespace Mpex.Loader;

/// <summary>A symbol that a module of a file offers.</summary>
public sealed class Definition(LoadNode file, int member, Symbol symbol)
{
    public LoadNode File { get; } = file;

    /// <summary>The module's place in its file.</summary>
    public int Member { get; } = member;

    public Symbol Symbol { get; } = symbol;

    public string Name => Symbol.Name;

    public string ModuleName => Holder.ModuleIfSound is null ? "a damaged module" : Holder.Name;

    /// <summary>The file and the module, as messages name them.</summary>
    public string Place => $"{File.Name}({ModuleName})";

    public bool IsStorage => Symbol.Type == SymbolType.Storage;

    /// <summary>
    /// The bytes of a storage request. A file gives no size for initialized data, so it runs to the next symbol.
    /// </summary>
    public int Size =>
        IsStorage ? Symbol.Info : Holder.ModuleIfSound is { } module ? DataExtent.Of(module, Symbol) : 0;

    internal LibraryMember Holder => File.File.Library.Contents.Members[Member];
}

/// <summary>The outcome for one name.</summary>
/// <param name="Candidates">Every definition that took part, in search order.</param>
/// <param name="Winner">Null if the name is unresolved.</param>
/// <param name="Rule">What set the winner above the best of the rest.</param>
public sealed record Binding(string Name, IReadOnlyList<Definition> Candidates, Definition? Winner, BindingRule Rule);

public enum BindingRule
{
    Unresolved,
    OnlyDefinition,
    FirstSeen,
    Unsat,
    OwnProcedure,
    ProgramUniversal,
    Initialized,
    Largest,
    MostPrivileged,
    MemoryResident,
}

public static class BindingRules
{
    /// <summary>The rule in the terms of the Addendum's "Loader Binding Rules".</summary>
    public static string Describe(this BindingRule rule) => rule switch
    {
        BindingRule.OnlyDefinition => "the only definition",
        BindingRule.FirstSeen => "first seen in the search order",
        BindingRule.Unsat => "unresolved, so the UNSAT procedure stands in",
        BindingRule.OwnProcedure => "a procedure of the module itself",
        BindingRule.ProgramUniversal => "the program's data universal has precedence",
        BindingRule.Initialized => "initialized data has precedence over a storage request",
        BindingRule.Largest => "the largest storage request has precedence",
        BindingRule.MostPrivileged => "the most privileged data has precedence",
        BindingRule.MemoryResident => "memory resident data has precedence",
        _ => "no definition",
    };
}
