namespace Mpex.Som;

internal static class Magic
{
    public const ushort ExecutableLibrary = 0x0104;
    public const ushort Relocatable = 0x0106;
    public const ushort Executable = 0x0107;
    public const ushort SharedExecutable = 0x0108;
    public const ushort DemandLoaded = 0x010B;
    public const ushort HpUxDynamicLibrary = 0x010D;
    public const ushort HpUxSharedLibrary = 0x010E;
    public const ushort RelocatableLibrary = 0x0619;
}

/// <summary>Offsets in the SOM header. A location is followed by its area's count or size.</summary>
internal static class SomHeader
{
    public const int Version = 4;
    public const int Time = 8;
    public const int EntrySpace = 16;
    public const int EntrySubspace = 20;
    public const int EntryOffset = 24;
    public const int AuxiliaryHeaders = 28;
    public const int Length = 36;
    public const int PresumedDp = 40;
    public const int Spaces = 44;
    public const int Subspaces = 52;
    public const int LoaderFixups = 60;
    public const int SpaceStrings = 68;
    public const int InitPointers = 76;
    public const int CompilationUnits = 84;
    public const int Symbols = 92;
    public const int Fixups = 100;
    public const int SymbolStrings = 108;
    public const int UnloadableSpaces = 116;
    public const int Size = 128;
}

/// <summary>Offsets in a subspace record.</summary>
internal static class SubspaceRecord
{
    public const int Space = 0;
    public const int Flags = 4;

    /// <summary>Where the stored bytes are; if there are none, a word to fill the subspace with.</summary>
    public const int LocationOrFill = 8;
    public const int StoredLength = 12;
    public const int Start = 16;
    public const int Length = 20;
    public const int Alignment = 24;
    public const int Name = 28;
    public const int FixupLocation = 32;
    public const int FixupLength = 36;
}

/// <summary>Offsets in the header of a library symbol table.</summary>
internal static class LstHeader
{
    public const int Time = 8;
    public const int HashTable = 16;
    public const int ModuleCount = 24;
    public const int ModuleLimit = 28;
    public const int Directory = 32;
    public const int Exports = 36;
    public const int Imports = 44;
    public const int AuxiliaryHeaders = 48;
    public const int Strings = 56;
    public const int FileEnd = 68;
    public const int Size = 76;
}

internal static class RecordSize
{
    public const int Space = 36;
    public const int Subspace = 40;
    public const int Symbol = 20;
    public const int CompilationUnit = 36;
    public const int LoaderFixup = 16;
    public const int InitPointer = 20;
    public const int LstSymbol = 40;
    public const int DirectoryEntry = 8;
    public const int Page = 4096;
}
