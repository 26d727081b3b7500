namespace Mpex.Kernel.Processes;

/// <summary>The general registers that have a role in the calling convention.</summary>
public static class Register
{
    internal const int XrtEntry = 1;
    internal const int Rp = 2;
    internal const int CallerSpace = 21;
    internal const int FirstArgument = 26;
    internal const int Dp = 27;
    internal const int Result = 28;
    public const int Sp = 30;
    internal const int MillicodeRp = 31;
}

/// <summary>Offsets from SP of the words that end every caller's frame.</summary>
internal static class FrameMarker
{
    public const int PreviousSp = -4;
    public const int RelocationRp = -8;
    public const int Rp = -20;
    public const int ExternalRp = -24;
    public const int ExternalSpace = -28;
    public const int ExternalDp = -32;
    public const int FirstArgument = -36;
}

internal static class PrivilegeLevel
{
    public const int PrivilegedMode = 2;
    public const int User = 3;
}
