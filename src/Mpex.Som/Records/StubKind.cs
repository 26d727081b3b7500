namespace Mpex.Som;

/// <summary>The values are the types of the stub unwind table.</summary>
public enum StubKind : byte
{
    LongBranch = 1,
    Relocation = 2,
    Import = 3,
    Export = 4,
    MillicodeLongBranch = 7,
}
