namespace Mpex.Compilers.Common;

/// <summary>Finds the files that a source includes.</summary>
public interface IIncludeResolver
{
    /// <param name="name">The name as the source spells it, such as <c>stdio.h</c> or <c>DECLS.PUB</c>.</param>
    /// <param name="isSystem">Whether the source asked for a system header, as C does with angle brackets.</param>
    /// <param name="includer">The file that holds the request.</param>
    /// <returns>The file, or null when there is none that the user may read.</returns>
    SourceText? Resolve(string name, bool isSystem, SourceText includer);
}
