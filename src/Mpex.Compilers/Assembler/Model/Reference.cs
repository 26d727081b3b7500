using Mpex.Compilers.Assembler.Syntax;
using Mpex.Compilers.Common;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Model;

/// <summary>Something at an offset of a section that is settled when the module ends, or by the linker.</summary>
internal abstract class Note
{
    public int Offset { get; set; }
}

/// <summary>An instruction or a datum whose value depends on a label.</summary>
internal sealed class Reference(Value value, SourcePosition position) : Note
{
    public Value Value { get; } = value;

    public SourcePosition Position { get; } = position;

    /// <summary>The instruction's field; null for a datum of <see cref="Size"/> bytes.</summary>
    public Field? Field { get; init; }

    public int Size { get; init; } = sizeof(uint);

    public bool IsRelative { get; init; }

    /// <summary>What a .CALL said about this branch.</summary>
    public ArgumentLocations? Call { get; init; }
}

/// <summary>A fixup that patches nothing: a procedure's bounds, a source line, a guarded region.</summary>
internal sealed class Mark(FixupKind kind) : Note
{
    public FixupKind Kind { get; } = kind;

    public long Operand { get; set; }

    /// <summary>The recover code of a guarded region, whose distance becomes the operand.</summary>
    public Reference? Target { get; init; }
}
