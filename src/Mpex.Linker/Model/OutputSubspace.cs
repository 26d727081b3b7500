using Mpex.Som;

namespace Mpex.Linker.Model;

/// <summary>The pieces that share a name and attributes, which become one subspace of the linked module.</summary>
internal sealed class OutputSubspace(Piece first)
{
    /// <summary>The piece that gives the subspace its name and attributes.</summary>
    public Piece First { get; } = first;

    public Region Region => First.Region;

    public List<Piece> Pieces { get; } = [];

    /// <summary>Its index in the linked module.</summary>
    public int Index { get; set; }

    public uint Start { get; set; }

    public int Length { get; set; }

    /// <summary>The bytes after these are zeros, and take no room in the file.</summary>
    public int InitializedLength { get; set; }

    public byte[] Data { get; set; } = [];

    /// <summary>The words that hold a code address, in a module that may be moved.</summary>
    public List<Fixup> MoveFixups { get; } = [];

    public void Add(Piece piece)
    {
        piece.Output = this;
        Pieces.Add(piece);
    }
}
