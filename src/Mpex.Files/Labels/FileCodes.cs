namespace Mpex.Files;

/// <summary>File codes and their mnemonics. 0 to 1023 are the users'; negative codes need privileged mode.</summary>
public static class FileCodes
{
    public const int Prog = 1029;
    public const int NmPrg = 1030;
    public const int NmXl = 1032;
    public const int NmRl = 1033;
    public const int NmObj = 1461;
    public const int OutSp = 1516;
    public const int LastUserCode = 1023;

    private static readonly (int Code, string Mnemonic)[] Known =
    [
        (1024, "USL"), (1025, "BASD"), (1026, "BASP"), (1027, "BASFP"), (1028, "RL"), (Prog, "PROG"),
        (NmPrg, "NMPRG"), (1031, "SL"), (NmXl, "NMXL"), (NmRl, "NMRL"), (1035, "VFORM"), (1050, "EDITQ"),
        (1052, "EDTCT"), (NmObj, "NMOBJ"), (1462, "PASLB"), (1515, "INSP"), (OutSp, "OUTSP"),
    ];

    /// <summary>The code as LISTF shows it: a mnemonic, a number, or nothing for 0.</summary>
    public static string Mnemonic(int code) => code switch
    {
        < 0 => "PRIV",
        0 => "",
        _ => Array.Find(Known, known => known.Code == code).Mnemonic ?? code.ToString(),
    };

    /// <summary>Reads a mnemonic or a number of 16 bits.</summary>
    public static int? Parse(string text)
    {
        if (short.TryParse(text, out short number))
        {
            return number;
        }

        int index = Array.FindIndex(Known, known => known.Mnemonic.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : Known[index].Code;
    }
}
