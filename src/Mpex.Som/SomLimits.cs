namespace Mpex.Som;

/// <summary>A few bytes of a file can claim gigabytes. Claims above these limits are refused.</summary>
public static class SomLimits
{
    /// <summary>The initialized bytes of one file or one link, after zero runs and repeats are expanded.</summary>
    public const int InitializedBytes = 256 << 20;

    /// <summary>One quadrant.</summary>
    public const int SubspaceLength = 1 << 30;

    /// <summary>
    /// A subspace that is one pattern repeated. GNU's empty subspaces look like that but for their length of 0.
    /// </summary>
    internal const int PatternedLength = 8 << 20;

    /// <summary>The field has 16 bits (Run-time Architecture Document, subspace dictionary).</summary>
    internal const int Alignment = 1 << 15;

    /// <summary>A name, or a list of libraries.</summary>
    public const int NameLength = 1 << 16;

    public const int ModulesInLibrary = 400_000;
}
