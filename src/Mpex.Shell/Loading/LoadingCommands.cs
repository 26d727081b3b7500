using Mpex.Shell.Commands;
using Mpex.Shell.Debugging;

namespace Mpex.Shell.Loading;

internal static class LoadingCommands
{
    public static CommandFamily Family() => new(
        "Running programs",
        [
            new("RUN", RunCommand.Declare),
            new("SHOWLOAD", ShowLoadCommand.Declare),
            new("DEBUG", DebugCommand.Declare),
        ]);
}
