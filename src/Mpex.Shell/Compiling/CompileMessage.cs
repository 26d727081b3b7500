using Mpex.Shell.Messages;

namespace Mpex.Shell.Compiling;

/// <summary>The numbers in sysfiles/messages/compile.txt.</summary>
internal enum CompileMessage
{
    SourceHasErrors = 8600,
    SourceIsNotText = 8601,
    NotAnObjectFile = 8602,
    ListingWouldOverwrite = 8603,
    NotALibrary = 8604,
    C89Usage = 8605,
    StaleObject = 8606,
}

internal static class CompileMessages
{
    private static readonly MessageCatalog<CompileMessage> Catalog = new("compile");

    public static Message Get(this CompileMessage number, params object?[] arguments) => Catalog.Get(number, arguments);

    public static CommandException Error(this CompileMessage number, params object?[] arguments) =>
        Catalog.Error(number, arguments);
}
