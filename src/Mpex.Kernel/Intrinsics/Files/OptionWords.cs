using Mpex.Files;

namespace Mpex.Kernel.Intrinsics.Files;

/// <summary>
/// The file options and access options of FOPEN and FGETINFO, as one word of 32 bits with the first on top.
/// </summary>
internal static class OptionWords
{
    private const int AccessWord = 16;

    /// <summary>With the variable format, this bit means a byte stream.</summary>
    private const uint ByteStreamBit = 1u << 30;

    /// <summary>Each field's first bit, counted from the top, and its width.</summary>
    private static readonly (OpenItem Item, int First, int Width)[] Fields =
    [
        (OpenItem.FileType, 2, 3),
        (OpenItem.NoEquations, 5, 1),
        (OpenItem.CarriageControl, 7, 1),
        (OpenItem.Format, 8, 2),
        (OpenItem.Designator, 10, 3),
        (OpenItem.Ascii, 13, 1),
        (OpenItem.Domain, 14, 2),
        (OpenItem.Copy, AccessWord + 3, 1),
        (OpenItem.NoWait, AccessWord + 4, 1),
        (OpenItem.MultiAccess, AccessWord + 5, 2),
        (OpenItem.NoBuffering, AccessWord + 7, 1),
        (OpenItem.Sharing, AccessWord + 8, 2),
        (OpenItem.Locking, AccessWord + 10, 1),
        (OpenItem.Multirecord, AccessWord + 11, 1),
        (OpenItem.Access, AccessWord + 12, 4),
    ];

    public static void Unpack(ushort fileOptions, ushort accessOptions, OpenRequest request)
    {
        uint word = ((uint)fileOptions << AccessWord) | accessOptions;
        foreach ((OpenItem item, int first, int width) in Fields)
        {
            request[item] = (int)(word << first >> (32 - width));
        }

        if (request[OpenItem.Format] == (int)RecordFormat.Variable && (word & ByteStreamBit) != 0)
        {
            request[OpenItem.Format] = OpenRequest.ByteStreamFormat;
        }
    }

    public static (ushort FileOptions, ushort AccessOptions) Pack(RecordFile file) =>
        Pack(file.Label, file.Options, file.Name.System);

    public static ushort FileOptionsOf(FileLabel label) => Pack(label, new OpenOptions(), SystemFile.None).FileOptions;

    private static (ushort FileOptions, ushort AccessOptions) Pack(
        FileLabel label, OpenOptions options, SystemFile designator)
    {
        bool isByteStream = label.Layout.Format == RecordFormat.ByteStream;
        uint word = isByteStream ? ByteStreamBit : 0;
        foreach ((OpenItem item, int first, int width) in Fields)
        {
            int value = item switch
            {
                OpenItem.FileType => (int)label.Layout.Type,
                OpenItem.CarriageControl => label.Layout.HasCarriageControl ? 1 : 0,
                OpenItem.Format => (int)(isByteStream ? RecordFormat.Variable : label.Layout.Format),
                OpenItem.Designator => (int)designator,
                OpenItem.Ascii => label.Layout.IsAscii ? 1 : 0,
                OpenItem.Domain when options.Mode != OpenMode.New =>
                    (int)(label.Domain == FileDomain.Permanent ? OpenMode.Permanent : OpenMode.Temporary),
                OpenItem.Sharing => (int)options.Sharing,
                OpenItem.Locking => options.WillLock ? 1 : 0,
                OpenItem.Access => (int)options.Access,
                _ => 0,
            };
            word |= (uint)value << (32 - first - width);
        }

        return ((ushort)(word >> AccessWord), (ushort)word);
    }
}
