using System.Buffers.Binary;

namespace Mpex.Som;

public enum SomFileKind
{
    None,
    Object,
    RelocatableLibrary,
    ExecutableLibrary,
    Program,
}

public static class SomFile
{
    /// <summary>
    /// Tells a file's kind by its content. A damaged file still has a kind; reading it names the damage.
    /// </summary>
    public static SomFileKind Identify(ReadOnlyMemory<byte> file)
    {
        var bytes = file.Span;
        if (bytes.StartsWith(Archive.Signature))
        {
            return SomFileKind.RelocatableLibrary;
        }

        if (bytes.Length < 4 || !Enum.IsDefined((SystemId)BinaryPrimitives.ReadUInt16BigEndian(bytes)))
        {
            return SomFileKind.None;
        }

        return BinaryPrimitives.ReadUInt16BigEndian(bytes[2..]) switch
        {
            Magic.Relocatable => SomFileKind.Object,
            Magic.ExecutableLibrary => HasProgramEntry(file) ? SomFileKind.Program : SomFileKind.ExecutableLibrary,
            _ => SomFileKind.None,
        };
    }

    private static bool HasProgramEntry(ReadOnlyMemory<byte> file)
    {
        try
        {
            var library = LibraryFile.Read(file);
            return library.Contents.Members.Count == 1
                && library.Exports.Any(export => export.Symbol.Type == SymbolType.PrimaryProgram);
        }
        catch (SomFormatException)
        {
            return false;
        }
    }
}
