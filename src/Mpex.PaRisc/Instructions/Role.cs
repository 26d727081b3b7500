namespace Mpex.PaRisc.Instructions;

/// <summary>What an operand or completer means to the engines: the member of <see cref="Decoded"/> it fills.</summary>
internal enum Role
{
    None,
    A,
    B,
    T,
    Immediate,
    Displacement,
    Position,
    Length,
    Space,
    Condition,
    Nullify,
    IndexMode,
    DisplacementMode,
    ByteMode,
    SourceFormat,
    TargetFormat,
    PairFormat,
    Addend,
    Sum,
}
