using Mpex.Loader;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Symbols;

/// <summary>A code address in a process, and what lies there.</summary>
/// <param name="Offset">The address as the module was linked. It differs where SR7's space shows NL.PUB.SYS.</param>
internal sealed record CodeLocation(LongPointer Address, LoadedModule Module, ModuleSymbols Symbols, uint Offset)
{
    public bool IsInSystemSpace => Address.Offset != Offset;

    public Symbol? Symbol => Symbols.At(Offset);

    public SourceLine? Line => Symbols.LineAt(Offset);

    /// <summary>As MPE's traces and debugger write it: main+$24.</summary>
    public string Name => Symbol switch
    {
        null => "?",
        var symbol when symbol.Address == Offset => symbol.Name,
        var symbol => $"{symbol.Name}+${Offset - symbol.Address:x}",
    };

    /// <summary>PROG, USER or SYS: the kind of file, as a stack trace gives it.</summary>
    public string Origin => Module.File.Reason switch
    {
        LoadReason.Program => "PROG",
        LoadReason.System => "SYS",
        _ => "USER",
    };
}
