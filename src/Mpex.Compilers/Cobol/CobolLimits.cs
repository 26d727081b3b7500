namespace Mpex.Compilers.Cobol;

/// <summary>What the compiler refuses as too large.</summary>
internal static class CobolLimits
{
    public const int Digits = 18;
    public const int PictureLength = 50;
    public const int EditedSize = 4096;
    public const int ItemSize = 256 << 20;
    public const int DataSize = 512 << 20;
    public const int RecordSize = 32766;

    /// <summary>
    /// The data of an INITIAL or DYNAMIC program lies on the stack, but for records larger than this.
    /// </summary>
    public const int StackRecordSize = 1 << 20;
    public const int Nesting = 200;
    public const int Replacements = 256;
    public const int Tokens = 1_000_000;
    public const int Arguments = 255;
}
