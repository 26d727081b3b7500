namespace Mpex.Kernel.Debugging;

public sealed record RegisterValue(string Name, uint Value, bool HasChanged);

/// <summary>A stopped process, as text. It never changes, so any thread may show it.</summary>
/// <param name="Place">Where the process is, such as "gcd+$4, the import stub, in PROG.PUB.DEMO".</param>
/// <param name="Code">Around the next instruction, whose line starts with "&gt;". A breakpoint's line has "*".</param>
/// <param name="Source">Around the current line, which starts with "&gt;". Empty if there is no source.</param>
/// <param name="Memory">What the last DV command showed, as it is now; at first, the top of the stack.</param>
public sealed record DebuggerView(
    string Place,
    bool HasEnded,
    IReadOnlyList<RegisterValue> Registers,
    IReadOnlyList<string> Code,
    IReadOnlyList<string> Source,
    IReadOnlyList<string> Trace,
    IReadOnlyList<string> Memory);
