using System.Text;

namespace Mpex.Som;

/// <summary>
/// Reads the names of a string area. Records may share a name, but a few bytes each must not buy the longest one.
/// </summary>
internal sealed class NameReader(Area area)
{
    /// <summary>A name up to this long may be shared without limit.</summary>
    private const int ShortName = 256;

    /// <summary>How often, on average, the longer ones may be used.</summary>
    private const int Uses = 8;

    private long allowance = (long)Uses * area.Length;

    /// <summary>The name whose first character is at the offset, after its length word. Offset 0 is no name.</summary>
    public string? At(uint offset)
    {
        if (offset == 0)
        {
            return null;
        }

        uint length = area.Word(offset - 4L);
        if (length > SomLimits.NameLength)
        {
            throw area.Damaged($"a name claims {length} characters; the limit is {SomLimits.NameLength}");
        }

        var characters = area.Span(offset, length);
        allowance -= length > ShortName ? length : 0;
        return allowance >= 0
            ? Encoding.Latin1.GetString(characters)
            : throw area.Damaged("the names are far longer than the area that holds them");
    }
}
