using Mpex.Shell.Messages;

namespace Mpex.Shell.Compiling;

/// <summary>The numbers in sysfiles/messages/compile.txt.</summary>
internal enum CompileMessage
{
    SourceHasErrors = 8500,
    SourceIsNotText = 8501,
    NotAnObjectFile = 8502,
    ListingWouldOverwrite = 8503,
    NotALibrary = 8504,
    DamagedLibrary = 8505,
    C89Usage = 8506,
}

internal static class CompileMessages
{
    private static readonly MessageCatalog<CompileMessage> Catalog = new("compile");

    public static CommandException Error(this CompileMessage number, params object?[] arguments) =>
        Catalog.Error(number, arguments);
}
