namespace Mpex.Compilers.Common;

/// <summary>The files that a FORTRAN, Pascal or COBOL source includes, within one set of limits.</summary>
internal sealed class IncludedFiles(CompileRequest request)
{
    private const int MaxDepth = 32;
    private const int MaxCount = 100_000;

    private readonly Dictionary<(string Name, SourceText Includer), SourceText?> found = [];
    private int count;
    private long length;

    /// <param name="name">As the source spells it.</param>
    /// <param name="position">Of the request.</param>
    /// <param name="depth">1 for a file that the main source names.</param>
    public SourceText Open(string name, SourcePosition position, int depth)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        if (depth > MaxDepth)
        {
            throw SourceErrorException.Fatal(position, $"files include one another more than {MaxDepth} deep");
        }

        var includer = position.Source ?? request.Source;
        if (!found.TryGetValue((name, includer), out var source))
        {
            found[(name, includer)] = source = request.Includes?.Resolve(name, isSystem: false, includer);
        }

        length += source?.Text.Length ?? throw SourceErrorException.Fatal(position, $"cannot find the file {name}");
        return ++count <= MaxCount && length <= SourceText.MaxLength
            ? source
            : throw SourceErrorException.Fatal(
                position,
                $"more than {MaxCount} files or {SourceText.MaxLength} characters are included");
    }
}
