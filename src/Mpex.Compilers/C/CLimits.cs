namespace Mpex.Compilers.C;

/// <summary>What one C compile may ask for. Each limit is far above the standard's minimum.</summary>
internal static class CLimits
{
    public const int IncludeDepth = 64;

    /// <summary>Files included, counting each time.</summary>
    public const int Includes = 10_000;

    /// <summary>Tokens read from files and made by macros, together.</summary>
    public const int Tokens = 5_000_000;

    /// <summary>Characters in the tokens that macros make.</summary>
    public const int MacroCharacters = 32_000_000;

    /// <summary>Macro calls inside the arguments of macro calls.</summary>
    public const int MacroNesting = 200;

    /// <summary>Pointers, arrays and functions in one type.</summary>
    public const int TypeDepth = 256;

    /// <summary>Anonymous structures and unions in one another.</summary>
    public const int AnonymousDepth = 16;

    /// <summary>Bytes in a type, which ptrdiff_t must be able to count.</summary>
    public const int TypeSize = int.MaxValue - 15;

    /// <summary>Bytes in a variable, or in all those of a function: a quadrant of the address space.</summary>
    public const int ObjectSize = 1 << 30;

    /// <summary>Values in one initializer, once ranges are written out.</summary>
    public const int InitializerValues = 2_000_000;
}
