using Mpex.Kernel.Processes;
using Mpex.Kernel.Symbols;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Debugging;

/// <summary>The debugger's listings.</summary>
public sealed class Displays(Debugger debugger)
{
    private const int WordsInRow = 4;

    private Dictionary<string, uint> earlierRegisters = [];

    private Process Process => debugger.Process;

    private AddressSpace Spaces => Process.Memory.Spaces;

    public string Place(LongPointer address) => Process.Memory.Locate(address) is { } location
        ? $"{NameOf(location)} in {location.Module.File.Name}"
        : $"{address}, outside all code";

    /// <summary>Makes now the moment that changed registers are compared with.</summary>
    public void RememberRegisters() =>
        earlierRegisters = Registers().ToDictionary(each => each.Name, each => each.Value);

    public IEnumerable<RegisterValue> Registers()
    {
        var cpu = Process.Processor;
        var general = Enumerable.Range(1, 31).Select(number => (Name: NameOfRegister(number), Value: cpu[number]));
        var spaces = Enumerable.Range(0, 8).Select(number => (Name: $"sr{number}", Value: cpu.GetSpace(number)));
        return general.Concat(spaces).Append((Name: "priv", Value: (uint)cpu.Privilege)).Select(each =>
            new RegisterValue(each.Name, each.Value, HasChanged(each.Name, each.Value)));
    }

    public IEnumerable<string> FloatingRegisters() =>
        from number in Enumerable.Range(4, 28)
        let bits = Process.Processor.GetFloat(number)
        select $"fr{number,-2} {bits:x16}  double {BitConverter.UInt64BitsToDouble(bits),-24} "
            + $"single {BitConverter.UInt32BitsToSingle((uint)(bits >> 32))}";

    public IEnumerable<string> Code(LongPointer first, int count)
    {
        foreach (var address in WordsFrom(first, count).Where(each => Spaces.CanRead(each, 4)))
        {
            if (Process.Memory.Locate(address) is { } location && location.Symbol?.Address == location.Offset)
            {
                yield return $"{NameOf(location)}:";
            }

            yield return Instruction(address);
        }
    }

    public string Instruction(LongPointer address)
    {
        if (!Spaces.CanRead(address, 4))
        {
            return $"  {address}";
        }

        bool isNext = address == debugger.Pc;
        char breakpoint = debugger.Breakpoints.Any(each => each.Address == address) ? '*' : ' ';
        string text = Disassembler.Disassemble(Spaces.ReadWord(address), address.Offset, nameOf: target =>
            Process.Memory.Locate(address with { Offset = target }) is { } location ? NameOf(location) : null);
        string note = isNext && Process.Processor.IsNullified ? "  (nullified)" : "";
        return $"{(isNext ? '>' : ' ')}{breakpoint}{address}  {text}{note}";
    }

    public IEnumerable<string> Memory(LongPointer first, int words)
    {
        if (!Spaces.CanRead(first, 4))
        {
            throw new DebuggerException($"There is no memory at {first}.");
        }

        var readable = WordsFrom(first, words).TakeWhile(each => Spaces.CanRead(each, 4));
        return readable.Chunk(WordsInRow).Select(row =>
        {
            string numbers = string.Join(' ', row.Select(each => $"{Spaces.ReadWord(each):x8}"));
            byte[] bytes = Spaces.Readable(row[0], 4 * row.Length).ToArray();
            var text = bytes.Select(each => each is >= 32 and < 127 ? (char)each : '.');
            return $"{row[0]}  {numbers.PadRight(9 * WordsInRow)} {string.Concat(text)}";
        });
    }

    public IEnumerable<string> Trace(int most) =>
        Process.Frames().Take(most).Select((frame, depth) => $"{depth,2}) {frame}");

    /// <summary>Says which file holds the source of the current line.</summary>
    public void UseSource(string file) => Process.Sources.Use(
        file, CurrentLine()?.File ?? throw new DebuggerException("This code has no source lines."));

    /// <summary>
    /// The lines around the current one. Empty if the code has no lines or the file is not to be found.
    /// </summary>
    public IEnumerable<string> Source(int around)
    {
        if (CurrentLine() is not { } current)
        {
            return [];
        }

        int first = Math.Max(1, current.Line - around);
        return Process.Sources.LinesOf(current.File).Skip(first - 1).Take(current.Line - first + around + 1)
            .Select((text, index) => $"{(first + index == current.Line ? '>' : ' ')}{first + index,5}  {text}");
    }

    private static IEnumerable<LongPointer> WordsFrom(LongPointer first, int count) =>
        Enumerable.Range(0, count).Select(index => first + (4 * index));

    private static string NameOfRegister(int number) => number switch
    {
        Register.Rp => "rp",
        Register.Dp => "dp",
        Register.Sp => "sp",
        _ => $"r{number}",
    };

    private bool HasChanged(string register, uint value) =>
        earlierRegisters.TryGetValue(register, out uint earlier) && earlier != value;

    private string NameOf(CodeLocation location) => new UnwindTables(Spaces, location).Stub() switch
    {
        StubKind.Import => $"{location.Name} (import stub)",
        StubKind.Export => $"{location.Name} (export stub)",
        StubKind.Relocation => $"{location.Name} (relocation stub)",
        StubKind.LongBranch or StubKind.MillicodeLongBranch => "(long branch stub)",
        _ => location.Name,
    };

    /// <summary>After an abort it is the user's own line, however deep in a library the abort came.</summary>
    private SourceLine? CurrentLine() =>
        (Process.HasEnded ? Process.Sources.OwnLocation() : Process.Memory.Locate(debugger.Pc))?.Line;
}
