using Mpex.Linker.Model;

namespace Mpex.Linker.Layout;

/// <summary>Copies the input pieces' bytes to their places, ready for patching.</summary>
internal static class Contents
{
    public static void Copy(Link link)
    {
        foreach (var output in link.Outputs)
        {
            output.Data = new byte[output.InitializedLength];
            foreach (var piece in output.Pieces)
            {
                piece.Subspace.Data.Span.CopyTo(piece.Contents);
            }
        }
    }
}
