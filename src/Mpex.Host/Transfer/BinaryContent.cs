using Mpex.Files;
using Mpex.Som;

namespace Mpex.Host.Transfer;

/// <summary>Recognizes objects, libraries and programs, and the marks that a text-mode transfer leaves on them.</summary>
internal static class BinaryContent
{
    /// <summary>By chance, one line feed in 256 follows a carriage return. This many in a row do not.</summary>
    private const int ConvincingLineEnds = 3;

    public static int? CodeOf(byte[] bytes) => SomFile.Identify(bytes) switch
    {
        SomFileKind.Object => FileCodes.NmObj,
        SomFileKind.RelocatableLibrary => FileCodes.NmRl,
        SomFileKind.ExecutableLibrary => FileCodes.NmXl,
        SomFileKind.Program => FileCodes.NmPrg,
        _ => null,
    };

    /// <summary>What a text-mode transfer did to this object, library or program; null if nothing shows.</summary>
    public static string? TextModeDamage(byte[] bytes)
    {
        const string LineEndsChanged = "its line feeds were changed";
        ReadOnlySpan<byte> span = bytes;
        if (span.StartsWith("!<arch>\r"u8))
        {
            return LineEndsChanged;
        }

        if (SomFile.Identify(bytes) == SomFileKind.None)
        {
            return null;
        }

        int pairs = span.Count("\r\n"u8);
        if (pairs > 0 && pairs == span.Count((byte)'\n') && (pairs >= ConvincingLineEnds || !IsReadable(bytes)))
        {
            return LineEndsChanged;
        }

        return System.Text.Unicode.Utf8.IsValid(span) && !IsReadable(bytes) && span.ContainsAnyExceptInRange((byte)0, (byte)0x7F)
            ? "its bytes were recoded as UTF-8"
            : null;
    }

    private static bool IsReadable(byte[] bytes)
    {
        try
        {
            _ = SomFile.Identify(bytes) == SomFileKind.Object ? (object)ObjectFile.Read(bytes) : LibraryFile.Read(bytes);
            return true;
        }
        catch (SomFormatException)
        {
            return false;
        }
    }
}
