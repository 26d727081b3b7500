namespace Mpex.Compilers.Cobol.Model;

internal enum Category
{
    Group,
    Alphabetic,
    Alphanumeric,
    AlphanumericEdited,
    Numeric,
    NumericEdited,
}

/// <summary>What a PICTURE string says.</summary>
/// <param name="Size">The character positions, without a separate sign.</param>
internal sealed record Picture(Category Category, int Size)
{
    /// <summary>The digits that are stored.</summary>
    public int Digits { get; init; }

    /// <summary>The value is the stored digits divided by ten to this power. A P may make it negative.</summary>
    public int Scale { get; init; }

    public bool IsSigned { get; init; }

    /// <summary>For an edited item, a symbol for each position, as sysfiles/cobol/edit.c reads them.</summary>
    public string Mask { get; init; } = "";

    /// <summary>The symbol that floats, or a blank.</summary>
    public char Floating { get; init; } = ' ';

    public static Picture Integer(int digits, bool isSigned) =>
        new(Category.Numeric, digits) { Digits = digits, IsSigned = isSigned };
}
