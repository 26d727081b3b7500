using Mpex.Files;
using Mpex.Som;

namespace Mpex.Host.Transfer;

/// <summary>Recognizes objects, libraries and programs.</summary>
internal static class BinaryContent
{
    public static int? CodeOf(byte[] bytes) => SomFile.Identify(bytes) switch
    {
        SomFileKind.Object => FileCodes.NmObj,
        SomFileKind.RelocatableLibrary => FileCodes.NmRl,
        SomFileKind.ExecutableLibrary => FileCodes.NmXl,
        SomFileKind.Program => FileCodes.NmPrg,
        _ => null,
    };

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
