using Mpex.Som;

namespace Mpex.Linker.Model;

/// <summary>An input module, with its subspace and symbol indexes turned into the link's own objects.</summary>
internal sealed class LinkModule(InputModule input, bool isEnvironment)
{
    public InputModule Input { get; } = input;

    /// <summary>Whether it came from NRT0 or XL0.</summary>
    public bool IsEnvironment { get; } = isEnvironment;

    public SomModule Som => Input.Module;

    public string File => Input.File;

    public Piece[] Pieces { get; } = new Piece[input.Module.Subspaces.Count];

    public LinkSymbol[] Symbols { get; } = new LinkSymbol[input.Module.Symbols.Count];

    /// <summary>The index of its first compilation unit among the output's.</summary>
    public int FirstUnit { get; set; }
}
