using Mpex.Compilers.Assembler.Syntax;

namespace Mpex.Compilers.Assembler.Model;

/// <summary>
/// What the modules of one source share: names from .EQU, .REG and .MACRO, and a limit on their size.
/// </summary>
internal sealed class SourceNames
{
    private const int MaxInitializedBytes = 64 << 20;

    private long initializedBytes;

    public Dictionary<string, long> Constants { get; } = [];

    public Dictionary<string, Register> Registers { get; } = [];

    public Dictionary<string, Macro> Macros { get; } = [];

    public Register RegisterNamed(ReadOnlySpan<char> name) =>
        Registers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Register found) ? found : default;

    public Macro? MacroNamed(ReadOnlySpan<char> name) =>
        Macros.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Macro? found) ? found : null;

    public void SpendBytes(int count)
    {
        initializedBytes += count;
        if (initializedBytes > MaxInitializedBytes)
        {
            throw new StatementException($"the source has more than {MaxInitializedBytes >> 20} MB of code and data");
        }
    }
}
