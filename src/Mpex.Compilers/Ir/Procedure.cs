using Mpex.Compilers.Common;

namespace Mpex.Compilers.Ir;

/// <summary>A body of code with one or more entries.</summary>
internal sealed class Procedure
{
    /// <summary>The first is the procedure's own; the others are alternate entries.</summary>
    public List<ProcedureEntry> Entries { get; } = [];

    /// <summary>In the order in which they were placed.</summary>
    public List<Block> Blocks { get; } = [];

    /// <summary>The locality set, or null for the default one.</summary>
    public string? Locality { get; set; }

    /// <summary>Control may come back into it a second time, as after setjmp.</summary>
    public bool IsReentered { get; set; }
}

/// <summary>A name by which a procedure is called, with its parameters and result.</summary>
internal sealed class ProcedureEntry(Symbol symbol, PassedType result, Block start, SourcePosition position)
{
    public Symbol Symbol { get; } = symbol;

    public PassedType Result { get; } = result;

    public Block Start { get; } = start;

    public SourcePosition Position { get; } = position;

    /// <summary>The carrier type of each parameter.</summary>
    public List<IrType> Parameters { get; } = [];

    /// <summary>How many argument words the parameters take.</summary>
    public int WordCount { get; set; }

    public bool IsVariadic { get; set; }
}
