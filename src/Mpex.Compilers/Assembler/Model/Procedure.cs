using Mpex.Compilers.Common;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Model;

/// <summary>The procedure between a .PROC and its .PROCEND, as .CALLINFO describes it.</summary>
internal sealed class Procedure(Section section, SourcePosition position)
{
    public Section Section { get; } = section;

    public SourcePosition Position { get; } = position;

    /// <summary>Opens the unwind region. Its descriptor is filled in at .PROCEND.</summary>
    public Mark Entry { get; } = new(FixupKind.Entry);

    public UnwindTraits Traits { get; set; }

    public int DeclaredFrameSize { get; set; }

    /// <summary>The size of the frame that .ENTER built.</summary>
    public int? GeneratedFrameSize { get; set; }

    public int SavedGeneralRegisters { get; set; }

    public int SavedFloatingRegisters { get; set; }

    public bool MakesCalls { get; set; }

    public bool HasEntryPoint { get; set; }

    public UnwindDescriptor Unwind =>
        new(Traits, GeneratedFrameSize ?? DeclaredFrameSize, SavedGeneralRegisters, SavedFloatingRegisters);
}
