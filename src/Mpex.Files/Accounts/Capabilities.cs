namespace Mpex.Files;

/// <summary>Capabilities, with the bits that the WHO intrinsic returns and that images store.</summary>
[Flags]
public enum Capabilities
{
    None = 0,
    SM = 1 << 31,
    AM = 1 << 30,
    AL = 1 << 29,
    GL = 1 << 28,
    DI = 1 << 27,
    OP = 1 << 26,
    CV = 1 << 25,
    UV = 1 << 24,
    LG = 1 << 23,
    PS = 1 << 21,
    NA = 1 << 20,
    NM = 1 << 19,
    CS = 1 << 18,
    ND = 1 << 17,
    SF = 1 << 16,
    BA = 1 << 8,
    IA = 1 << 7,
    PM = 1 << 6,
    MR = 1 << 3,
    DS = 1 << 1,
    PH = 1 << 0,
}

/// <summary>The usual sets of capabilities, and their spelling.</summary>
public static class CapabilitySets
{
    public const Capabilities GroupDefault = Capabilities.IA | Capabilities.BA;
    public const Capabilities UserDefault = GroupDefault | Capabilities.SF | Capabilities.ND;
    internal const Capabilities AccountDefault = UserDefault | Capabilities.AM | Capabilities.AL | Capabilities.GL;

    /// <summary>The six that a group or a program can hold.</summary>
    public const Capabilities Program =
        GroupDefault | Capabilities.PM | Capabilities.MR | Capabilities.DS | Capabilities.PH;

    public const Capabilities All = AccountDefault | Program | Capabilities.SM | Capabilities.DI | Capabilities.OP
        | Capabilities.CV | Capabilities.UV | Capabilities.LG | Capabilities.PS | Capabilities.NA | Capabilities.NM
        | Capabilities.CS;

    /// <summary>The names with commas between, in MPE's order.</summary>
    public static string Spell(this Capabilities capabilities) => string.Join(
        ',',
        Enum.GetValues<Capabilities>().Where(one => (capabilities & one) != 0).OrderByDescending(one => (uint)one));

    /// <summary>Reads the name of one capability.</summary>
    public static Capabilities? Parse(string name) =>
        name.Length == 2 && name.All(char.IsAsciiLetter) && Enum.TryParse(name, ignoreCase: true, out Capabilities one)
            ? one
            : null;
}
