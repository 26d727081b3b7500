namespace Mpex.Som;

/// <param name="Flags">The high half of the header's first word.</param>
public sealed record AuxiliaryHeader(ushort Type, ushort Flags, ReadOnlyMemory<byte> Content)
{
    public const ushort VersionType = 6;
    public const ushort CopyrightType = 9;
    internal const ushort ProgramType = 7;
    internal const ushort ExecutableType = 8;

    /// <summary>A version or copyright header.</summary>
    public static AuxiliaryHeader OfText(ushort type, string text)
    {
        var content = new StringArea();
        content.Add(text);
        return new AuxiliaryHeader(type, 0, content.Bytes.ToArray());
    }
}
