namespace Mpex.Kernel.Sessions.Variables;

/// <summary>The numbers are those of TYPEOF and HPCIGETVAR.</summary>
public enum CiType
{
    Integer = 1,
    String = 2,
    Boolean = 3,
}

/// <summary>The value of a CI variable or expression.</summary>
public sealed record CiValue
{
    public const int LongestString = 1024;

    private CiValue(CiType type, int number, string text) => (Type, Integer, String) = (type, number, text);

    public CiType Type { get; }

    public int Integer { get; }

    public string String { get; }

    public bool Boolean => Integer != 0;

    public static implicit operator CiValue(int value) => new(CiType.Integer, value, "");

    public static implicit operator CiValue(string value) => new(CiType.String, 0, value);

    public static implicit operator CiValue(bool value) => new(CiType.Boolean, value ? 1 : 0, "");

    /// <summary>The text that ! inserts.</summary>
    public override string ToString() => Type switch
    {
        CiType.Integer => Integer.ToString(),
        CiType.Boolean => Boolean ? "TRUE" : "FALSE",
        _ => String,
    };
}
