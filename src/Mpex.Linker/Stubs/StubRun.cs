namespace Mpex.Linker.Stubs;

/// <summary>Neighbouring stubs that are so alike that one entry of the stub unwind table describes them all.</summary>
internal sealed class StubRun(Stub first, int words)
{
    private const int MostWords = 0xFFFF;

    public Stub First { get; } = first;

    public int Words { get; private set; } = words;

    public bool TryExtend(Stub next, int words)
    {
        bool fits = First.Kind == next.Kind && First.IsFar == next.IsFar && First.Moves.IsEmpty && next.Moves.IsEmpty
            && Words + words <= MostWords;
        Words += fits ? words : 0;
        return fits;
    }
}
