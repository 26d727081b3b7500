using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Parsing;

internal static class Recovery
{
    /// <summary>Runs a step of the compilation. After an error it gives the message, and returns false.</summary>
    public static bool Attempt(this Diagnostics diagnostics, Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (SourceErrorException error)
        {
            if (!error.IsRepeat)
            {
                diagnostics.Error(error.Position, error.Message);
            }

            return false;
        }
    }
}
