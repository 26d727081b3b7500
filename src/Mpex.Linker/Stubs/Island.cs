using Mpex.Linker.Model;

namespace Mpex.Linker.Stubs;

/// <summary>Stubs that stand together between two input subspaces.</summary>
internal sealed class Island(Piece piece)
{
    public Piece Piece { get; } = piece;

    public List<Stub> Stubs { get; } = [];

    /// <summary>What the stub unwind table says of the island.</summary>
    public List<StubRun> Runs { get; } = [];

    /// <summary>Whether some of the code that it serves may be out of its reach.</summary>
    public bool IsOverstretched { get; set; }

    public Stub Add(Stub stub)
    {
        Stubs.Add(stub);
        Place(stub);
        return stub;
    }

    /// <summary>Needed after a stub has grown.</summary>
    public void PlaceAgain()
    {
        Piece.Length = 0;
        Runs.Clear();
        Stubs.ForEach(Place);
    }

    private void Place(Stub stub)
    {
        int length = StubCode.LengthOf(stub);
        stub.Offset = Piece.Length;
        Piece.Length += length;
        if (Runs.Count == 0 || !Runs[^1].TryExtend(stub, length / 4))
        {
            Runs.Add(new StubRun(stub, length / 4));
        }
    }
}
