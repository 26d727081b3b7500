using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal;

/// <summary>Abandons the statement or declaration that has an error. The compiler goes on with the next.</summary>
internal sealed class PascalErrorException(SourcePosition position, string message) : Exception(message)
{
    public SourcePosition Position { get; } = position;

    /// <summary>It follows from an error that was already reported.</summary>
    public bool IsSilent { get; init; }

    public static void Report(Diagnostics diagnostics, Action step)
    {
        try
        {
            step();
        }
        catch (PascalErrorException error)
        {
            if (!error.IsSilent)
            {
                diagnostics.Error(error.Position, error.Message);
            }
        }
    }
}
