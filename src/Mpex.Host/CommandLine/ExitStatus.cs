namespace Mpex.Host.CommandLine;

internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>A command failed that no CONTINUE preceded.</summary>
    public const int CommandFailed = 1;

    /// <summary>A wrong call, or an unusable image.</summary>
    public const int WrongCall = 2;
}
