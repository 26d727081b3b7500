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

/// <summary>What can be said of a file before it is known to be sound.</summary>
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

        return MagicOf(bytes) switch
        {
            Magic.Relocatable => SomFileKind.Object,
            Magic.ExecutableLibrary => HasProgramEntry(file) ? SomFileKind.Program : SomFileKind.ExecutableLibrary,
            _ => SomFileKind.None,
        };
    }

    /// <summary>What a text-mode transfer did to this object, library or program; null if nothing shows.</summary>
    public static string? TransferDamage(ReadOnlyMemory<byte> file)
    {
        var bytes = file.Span;
        bool isOurs = bytes.StartsWith(Archive.Signature) || TextModeMarks.HasChangedSignature(bytes)
            || MagicOf(bytes) is Magic.Relocatable or Magic.ExecutableLibrary;
        return isOurs && TextModeMarks.Describe(bytes) is { } marks
            && (TextModeMarks.AreCertain(bytes) || !IsSound(file))
            ? marks
            : null;
    }

    /// <summary>0 unless the file begins with the id of a PA-RISC system.</summary>
    internal static ushort MagicOf(ReadOnlySpan<byte> file) =>
        file.Length >= 4 && Enum.IsDefined((SystemId)BinaryPrimitives.ReadUInt16BigEndian(file))
            ? BinaryPrimitives.ReadUInt16BigEndian(file[2..])
            : (ushort)0;

    private static bool IsSound(ReadOnlyMemory<byte> file)
    {
        try
        {
            var members = MagicOf(file.Span) == Magic.Relocatable
                ? ObjectFile.ReadMembers(file)
                : LibraryFile.Read(file).Contents.Members;
            return members.All(member => member.ModuleIfSound is not null);
        }
        catch (SomFormatException)
        {
            return false;
        }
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
