using Mpex.Som;

namespace Mpex.Linker.Model;

/// <param name="End">The offset after the region's last instruction.</param>
internal readonly record struct UnwindRegion(Piece Piece, int Start, int End, UnwindDescriptor Descriptor);

/// <summary>A guarded region and the code that recovers from an escape within it, as offsets in their piece.</summary>
internal sealed record RecoverRegion(Piece Piece, int Start, int End, int Recover);

/// <param name="Unit">Counts from the first compilation unit of the piece's module.</param>
internal sealed record Statement(Piece Piece, int Offset, int Unit, int Line);
