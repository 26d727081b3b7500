using Mpex.Compilers.Common;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Compiling;

/// <summary>What the compile commands need to know of one language.</summary>
/// <param name="Name">As HELP calls it.</param>
/// <param name="Compiler">Its compiler.</param>
/// <param name="InfoHelp">What INFO takes, or null if it takes nothing.</param>
internal sealed record Language(string Name, Compiler Compiler, string? InfoHelp)
{
    /// <summary>What follows FROM= and TO= in the LINK command that makes a program.</summary>
    public string LinkOptions { get; init; } = "";

    /// <summary>Parameters that HP's command has after the listing. They are refused by name if given.</summary>
    public IReadOnlyList<Parameter> UnsupportedParameters { get; init; } = [];
}
