namespace Mpex.Compilers.Fortran;

/// <summary>What one FORTRAN compile may ask for.</summary>
internal static class FortranLimits
{
    public const int ContinuationLines = 255;

    /// <summary>Lines read, those of included files counting each time.</summary>
    public const int Lines = 1_000_000;

    /// <summary>The entries of a subprogram, its own included.</summary>
    public const int Entries = 255;

    public const int Dimensions = 7;

    public const int CharacterLength = 1 << 20;

    /// <summary>Bytes in an array or a common block.</summary>
    public const int ObjectSize = 1 << 30;

    /// <summary>Bytes that the DATA statements of a program unit give, and turns of their implied DO loops.</summary>
    public const int DataBytes = 16 << 20;

    public const int DataTurns = 1_000_000;

    /// <summary>Operations in a program unit, once statement functions are written out.</summary>
    public const int Operations = 1_000_000;
}
