namespace Mpex.Files;

/// <summary>The file equations of one session, in the order in which they were given.</summary>
public sealed class FileEquations
{
    public const int Limit = 1024;

    private readonly List<FileEquation> equations = [];

    public IReadOnlyList<FileEquation> All => equations;

    public FileEquation? Find(string formal)
    {
        StringComparison comparison =
            FilePath.IsHfsSyntax(formal) ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return equations.Find(equation => equation.Formal.Equals(formal, comparison));
    }

    public void Set(FileEquation equation)
    {
        Reset(equation.Formal);
        if (equations.Count == Limit)
        {
            throw new FileSystemException(
                FileError.InvalidOperation, equation.Formal, $"a session holds at most {Limit} file equations");
        }

        equations.Add(equation);
    }

    /// <summary>Removes an equation, and tells whether there was one.</summary>
    public bool Reset(string formal) => Find(formal) is { } equation && equations.Remove(equation);

    public void ResetAll() => equations.Clear();

    /// <summary>The equation for a name with its back references followed, so that it names an actual file.</summary>
    internal FileEquation? Follow(string formal)
    {
        if (equations.Count == 0 || Find(formal) is not { } equation)
        {
            return null;
        }

        for (int steps = 0; equation.Actual is ['*', .. string next]; steps++)
        {
            if (steps == equations.Count || Find(next) is not { } earlier)
            {
                throw new FileSystemException(
                    FileError.InvalidReference, formal, $"the file equation leads to no file through *{next}");
            }

            equation = equation.Over(earlier);
        }

        return equation with { Actual = equation.Actual ?? equation.Formal };
    }
}
