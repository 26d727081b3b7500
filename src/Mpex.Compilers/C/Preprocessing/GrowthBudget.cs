using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>Stops a small source whose macros or includes would grow without practical bound.</summary>
internal sealed class GrowthBudget
{
    private long tokens;
    private long characters;

    public void SpendTokens(int count, SourcePosition position)
    {
        tokens += count;
        if (tokens > CLimits.Tokens)
        {
            throw SourceErrorException.Fatal(
                position,
                $"includes and macros expand to more than {CLimits.Tokens} tokens");
        }
    }

    public void SpendCharacters(long count, SourcePosition position)
    {
        characters += count;
        if (characters > CLimits.MacroCharacters)
        {
            throw SourceErrorException.Fatal(position, $"macros make more than {CLimits.MacroCharacters} characters");
        }
    }
}
