using System.Globalization;
using Mpex.Kernel.Processes;
using Mpex.Loader;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Debugging;

/// <summary>
/// Reads what a user types for a place: main, gcd+$10, SRC:12, sp-20, 20.5004, or [place] for the word there.
/// </summary>
public sealed class Addresses(Process process)
{
    private const int MostOperators = 32;

    private ProcessMemory Memory => process.Memory;

    /// <summary>A register's number, from r5, sp, dp and the other names of the calling convention.</summary>
    public static int? RegisterNamed(string name) => name.TrimStart('%').ToUpperInvariant() switch
    {
        "RP" => Register.Rp,
        "DP" => Register.Dp,
        "SP" => Register.Sp,
        "MRP" => Register.MillicodeRp,
        ['R', 'E', 'T', >= '0' and <= '1' and var digit] => Register.Result + (digit - '0'),
        ['A', 'R', 'G', >= '0' and <= '3' and var digit] => Register.FirstArgument - (digit - '0'),
        ['R', .. var digits] when byte.TryParse(digits, out byte number) && number < 32 => number,
        _ => null,
    };

    public LongPointer Parse(string text)
    {
        if (text.AsSpan().CountAny('[', '+', '-') > MostOperators)
        {
            throw new DebuggerException($"A place has at most {MostOperators} brackets and signs.");
        }

        text = text.Trim();
        var sum = default(LongPointer);
        int start = 0;
        foreach (int end in TermEnds(text))
        {
            bool isFirst = start == 0;
            var term = Term(text[(isFirst ? 0 : start + 1)..end].Trim());
            sum = isFirst ? term : sum + (text[start] == '+' ? (int)term.Offset : -(int)term.Offset);
            start = end;
        }

        return sum;
    }

    private static IEnumerable<int> TermEnds(string text)
    {
        for (int at = 1, depth = text.StartsWith('[') ? 1 : 0; at < text.Length; at++)
        {
            depth += text[at] == '[' ? 1 : text[at] == ']' ? -1 : 0;
            if (depth == 0 && text[at] is '+' or '-')
            {
                yield return at;
            }
        }

        yield return text.Length;
    }

    private static uint? Hexadecimal(string digits) =>
        uint.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out uint value) ? value : null;

    /// <summary>Decimal, or hexadecimal after $ or 0x.</summary>
    private static uint? Number(string text) => text switch
    {
        ['$', .. var digits] => Hexadecimal(digits),
        ['0', 'x' or 'X', .. var digits] => Hexadecimal(digits),
        _ => int.TryParse(text, out int value) ? (uint)value : null,
    };

    private LongPointer Term(string text)
    {
        if (text is ['[', .. var inner, ']'])
        {
            var address = Parse(inner);
            return Memory.Spaces.CanRead(address, 4)
                ? process.Processor.Widen(Memory.Spaces.ReadWord(address))
                : throw new DebuggerException($"There is no memory at {address}.");
        }

        if (text.Split(':') is [var file, var digits] && int.TryParse(digits, out int line))
        {
            return LineIn(file, line);
        }

        if (text.Split('.') is [var space, var offset]
            && (Hexadecimal(space), Hexadecimal(offset)) is ({ } id, { } inSpace))
        {
            return new LongPointer(id, inSpace);
        }

        if (text.Equals("pc", StringComparison.OrdinalIgnoreCase))
        {
            return process.Processor.Pc with { Offset = process.Processor.Pc.Offset & ~3u };
        }

        return (Number(text) ?? (RegisterNamed(text) is { } register ? process.Processor[register] : null)) is { } value
            ? process.Processor.Widen(value)
            : SymbolNamed(text);
    }

    /// <summary>
    /// A procedure's name means its body; ?name means its stub: the import stub if the program has one.
    /// </summary>
    private LongPointer SymbolNamed(string text)
    {
        bool wantsStub = text.StartsWith('?');
        string name = wantsStub ? text[1..] : text;
        if (!wantsStub && Memory.Plan.DataDictionary.GetValueOrDefault(name)?.Winner is { } shared)
        {
            return Memory.Spaces.Data(Memory.Plan.AddressOf(shared));
        }

        var matches =
            from module in Memory.Plan.Modules
            from symbol in module.Module.Symbols
            where symbol.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            where symbol.Scope != SymbolScope.Unsatisfied
            where IsStub(symbol) == wantsStub && (symbol.IsCode ? symbol.Address != 0 : symbol.IsInSubspace)
            orderby symbol.Name != name, module.File.Number
            select (LongPointer?)AddressOf(module, symbol);
        return matches.FirstOrDefault() ?? throw new DebuggerException($"No module that is loaded has \"{text}\".");

        static bool IsStub(Symbol symbol) =>
            symbol.Type is SymbolType.Stub or SymbolType.Plabel or SymbolType.PrimaryProgram
            or SymbolType.SecondaryProgram || symbol is { Type: SymbolType.Entry, Scope: SymbolScope.Universal };
    }

    private LongPointer AddressOf(LoadedModule module, Symbol symbol) =>
        symbol.IsCode || module.Module.IsCode(module.Module.Subspaces[symbol.Info])
            ? new LongPointer(SpaceIds.CodeOf(module.File), symbol.Address)
            : Memory.Spaces.Data(module.AddressOf(symbol));

    /// <summary>
    /// The first code of that line, or of the next line that has any. Without a file, in the current one.
    /// </summary>
    private LongPointer LineIn(string file, int line)
    {
        file = file.Length > 0 ? file : Memory.Locate(process.Processor.Pc)?.Line?.File ?? Memory.Plan.Modules[0].Name;
        var places =
            from module in Memory.Plan.Modules
            let symbols = Memory.SymbolsOf(module)
            from entry in symbols.Lines
            let unit = module.Module.CompilationUnits[entry.Unit]
            where entry.Line >= line && unit.Name.Equals(file, StringComparison.OrdinalIgnoreCase)
            orderby entry.Line
            select (LongPointer?)new LongPointer(SpaceIds.CodeOf(module.File), symbols.Start + entry.Offset);
        return places.FirstOrDefault()
            ?? throw new DebuggerException($"No code comes from line {line} of {file} or a later one.");
    }
}
