namespace Mpex.Compilers.Ir;

internal enum SymbolKind
{
    Code,
    Data,
}

/// <summary>How far the name of a definition is seen.</summary>
internal enum Linkage
{
    Local,
    Exported,

    /// <summary>The outer block: where the program starts.</summary>
    PrimaryEntry,

    /// <summary>A place where <c>RUN program,name</c> starts.</summary>
    SecondaryEntry,
}

/// <summary>A name that the linker sees. One that a module uses and does not define is imported.</summary>
internal sealed class Symbol(string name, SymbolKind kind)
{
    public string Name { get; } = name;

    public SymbolKind Kind { get; } = kind;

    /// <summary>It may change until the module is compiled, and means nothing for an import.</summary>
    public Linkage Linkage { get; set; }

    public bool IsDefined { get; set; }

    /// <summary>An exported procedure that yields to any other definition of its name.</summary>
    public bool IsSecondary { get; set; }

    /// <summary>An outer block that is the secondary entry _start too, as COBOL's is.</summary>
    public bool IsAlsoStart { get; set; }

    /// <summary>What PARMCHECK compares: the formal parameters of a definition, the actual ones of an import.</summary>
    public TypeCheck? Check { get; set; }

    /// <summary>Like setjmp. A procedure that calls it keeps its variables in memory.</summary>
    public bool ReturnsTwice { get; set; }

    public override string ToString() => Name;
}
