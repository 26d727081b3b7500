namespace Mpex.Som;

/// <summary>A run of auxiliary headers: flags and type, a length, then that many bytes padded to a word.</summary>
internal static class AuxiliaryArea
{
    public const ushort Mandatory = 0x8000;

    public static List<AuxiliaryHeader> Read(in Area area)
    {
        var headers = new List<AuxiliaryHeader>();
        for (long at = 0; at + 8 <= area.Length;)
        {
            uint id = area.Word(at);
            uint length = area.Word(at + 4);
            if ((ushort)id != 0)
            {
                headers.Add(new AuxiliaryHeader((ushort)id, (ushort)(id >> 16), area.Slice(at + 8, length)));
            }

            at += 8 + ((length + 3L) & ~3L);
        }

        return headers;
    }

    public static void Write(ByteWriter output, AuxiliaryHeader header)
    {
        output.Word(header.Flags << 16 | header.Type);
        output.Word(header.Content.Length);
        output.Bytes(header.Content.Span);
        output.Align(4);
    }
}
