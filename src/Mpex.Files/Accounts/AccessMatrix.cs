namespace Mpex.Files;

/// <summary>The numbers are stored in images.</summary>
public enum AccessMode
{
    Read = 0,
    Write = 1,
    Append = 2,
    Lock = 3,
    Execute = 4,
    Save = 5,
}

/// <summary>The classes of user that a matrix names. The numbers are stored in images.</summary>
[Flags]
public enum UserClasses
{
    None = 0,
    ANY = 1,
    AC = 2,
    GU = 4,
    AL = 8,
    GL = 16,
    CR = 32,
}

/// <summary>Who may do what, at the level of an account, a group or a file: a byte of classes for each mode.</summary>
public readonly record struct AccessMatrix(long Bits)
{
    public static AccessMatrix FileDefault { get; } = Parse("R,A,W,L,X:ANY");

    public static AccessMatrix CreatorOnly => Parse("R,A,W,L,X:CR");

    internal static AccessMatrix AccountDefault => Parse("R,A,W,L,X:AC");

    internal static AccessMatrix SystemAccountDefault => Parse("R,X:ANY;A,W,L:AC");

    internal static AccessMatrix PublicGroupDefault => Parse("R,X:ANY;A,W,L,S:AL,GU");

    internal static AccessMatrix GroupDefault => Parse("R,A,W,L,X,S:GU");

    public UserClasses this[AccessMode mode] => (UserClasses)((Bits >> (8 * (int)mode)) & 0xFF);

    /// <summary>Reads "R,X:ANY;W:CR", with or without parentheses. W implies A, and A implies L.</summary>
    /// <exception cref="FormatException">The text is no such list.</exception>
    public static AccessMatrix Parse(string text)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        long bits = 0;
        foreach (string rule in text.Trim('(', ')', ' ').ToUpperInvariant().Split(';', Tidy))
        {
            if (rule.Split(':') is not [string modes, string users])
            {
                throw new FormatException($"expected modes, a colon and user classes, as in R,X:ANY, not {rule}");
            }

            long classes = 0;
            foreach (string user in users.Split(',', StringSplitOptions.TrimEntries))
            {
                classes |= (long)ParseClass(user);
            }

            foreach (string mode in modes.Split(',', StringSplitOptions.TrimEntries))
            {
                bits |= classes * ModesGrantedBy(mode);
            }
        }

        return new AccessMatrix(bits);
    }

    internal bool Allows(AccessMode mode, UserClasses classes) => (this[mode] & classes) != 0;

    private static long Unit(AccessMode mode) => 1L << (8 * (int)mode);

    private static long ModesGrantedBy(string mode) => mode switch
    {
        "R" => Unit(AccessMode.Read),
        "W" => Unit(AccessMode.Write) | Unit(AccessMode.Append) | Unit(AccessMode.Lock),
        "A" => Unit(AccessMode.Append) | Unit(AccessMode.Lock),
        "L" => Unit(AccessMode.Lock),
        "X" => Unit(AccessMode.Execute),
        "S" => Unit(AccessMode.Save),
        _ => throw new FormatException($"\"{mode}\" is no access mode: use R, A, W, L, X or S"),
    };

    private static UserClasses ParseClass(string name) => name switch
    {
        "ANY" => UserClasses.ANY,
        "AC" => UserClasses.AC,
        "GU" => UserClasses.GU,
        "AL" => UserClasses.AL,
        "GL" => UserClasses.GL,
        "CR" => UserClasses.CR,
        _ => throw new FormatException($"\"{name}\" is no class of user: use ANY, AC, GU, AL, GL or CR"),
    };
}
