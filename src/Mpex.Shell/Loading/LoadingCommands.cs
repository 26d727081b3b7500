using Mpex.Shell.Commands;

namespace Mpex.Shell.Loading;

internal static class LoadingCommands
{
    public static CommandFamily Family() => new(
        "Running programs",
        [
            new("RUN", RunCommand.Declare),
            new("SHOWLOAD", ShowLoadCommand.Declare),
        ]);
}
