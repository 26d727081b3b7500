using Mpex.Shell.Messages;

namespace Mpex.Shell.Loading;

/// <summary>The numbers in sysfiles/messages/run.txt.</summary>
internal enum RunMessage
{
    ProgramNotFound = 622,
    UnableToLoad = 625,
    NotRunnable = 8500,
    InfoTooLong = 8501,
    BadPriority = 8502,
    PriorityTooHigh = 8503,
    BadStdList = 8504,
    SymbolNotBound = 8510,
    BadExpectation = 8511,
    ExpectationsFailed = 8512,
    BuiltIn = 8513,
    NothingAborted = 8520,
    DebuggerRefusal = 8521,
}

internal static class RunMessages
{
    private static readonly MessageCatalog<RunMessage> Catalog = new("run");

    public static Message With(this RunMessage number, params object?[] arguments) => Catalog.Get(number, arguments);

    public static CommandException Error(this RunMessage number, params object?[] arguments) =>
        Catalog.Error(number, arguments);
}
