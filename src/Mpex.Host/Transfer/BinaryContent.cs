using System.Text;
using System.Text.Unicode;
using Mpex.Files;
using Mpex.Som;

namespace Mpex.Host.Transfer;

/// <summary>
/// Recognizes objects, libraries and programs, and the marks that a text-mode transfer leaves on them.
/// </summary>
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
        if (pairs > 0 && pairs == span.Count((byte)'\n') && (pairs >= ConvincingLineEnds || FaultOf(bytes) is not null))
        {
            return LineEndsChanged;
        }

        return Utf8.IsValid(span) && !Ascii.IsValid(span) && FaultOf(bytes) is not null
            ? "its bytes were recoded as UTF-8"
            : null;
    }

    /// <summary>Why an object, a library or a program cannot be read; null if it can.</summary>
    public static string? FaultOf(byte[] bytes)
    {
        try
        {
            _ = SomFile.Identify(bytes) == SomFileKind.Object
                ? (object)ObjectFile.Read(bytes)
                : LibraryFile.Read(bytes);
            return null;
        }
        catch (SomFormatException fault)
        {
            return fault.Message;
        }
    }
}
