namespace Mpex.Linker;

/// <summary>A diagnostic of the link editor. Its text is in the message catalog, under its number.</summary>
/// <param name="Number">The number in appendix A of the Link Editor reference manual.</param>
/// <param name="Inserts">What replaces each ! of the text, in order.</param>
/// <param name="Details">Lines to print below the text: a place, a parameter's number, a list of symbols.</param>
public sealed record LinkMessage(int Number, IReadOnlyList<string> Inserts, IReadOnlyList<string> Details)
{
    public bool IsWarning => Number is >= 1500 and <= 1999;
}
