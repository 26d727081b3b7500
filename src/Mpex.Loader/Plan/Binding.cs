namespace Mpex.Loader;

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

internal static class BindingRules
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
