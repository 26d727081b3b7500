namespace Mpex.Som;

/// <summary>What is wrong with a file, in the terms that the link editor's messages tell apart.</summary>
public enum SomFault
{
    ObjectMagic,
    ObjectVersion,
    ObjectChecksum,
    ObjectSystemId,
    LibraryMagic,
    LibraryChecksum,
    MissingLibrarySymbolTable,
    FileEnd,
    StringArea,
    SymbolTable,
    SymbolExtension,
    ImportTable,
    Module,
    SubspaceLength,
    Fixup,

    /// <summary>The file is sound, but needs something that mpex lacks. The message names it.</summary>
    Unsupported,
}

/// <summary>A file that cannot be read. The message gives the cause and leaves the file's name to the caller.</summary>
public sealed class SomFormatException(SomFault fault, string message) : Exception(message)
{
    public SomFault Fault { get; } = fault;
}
