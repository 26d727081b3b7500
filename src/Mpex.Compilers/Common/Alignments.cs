using System.Numerics;

namespace Mpex.Compilers.Common;

internal static class Alignments
{
    /// <summary>The first multiple of the boundary that is not below the value.</summary>
    public static T RoundUp<T>(this T value, int boundary)
        where T : IBinaryInteger<T>
    {
        var step = T.CreateChecked(boundary);
        return (value + step - T.One) / step * step;
    }
}
