using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Tree;

internal enum Storage
{
    Automatic,

    /// <summary>Lasts as long as the program and is known to this file alone.</summary>
    Static,

    /// <summary>Known to the link editor.</summary>
    External,
}

/// <summary>A variable or a function. All the declarations of one share a symbol.</summary>
internal sealed class CSymbol(string name, CType type, Storage storage, SourcePosition position)
{
    public string Name { get; } = name;

    /// <summary>The name in the object file.</summary>
    public string LinkName { get; set; } = name;

    public CType Type { get; set; } = type;

    public Storage Storage { get; set; } = storage;

    public SourcePosition Position => position;

    /// <summary>Whether this file defines it, if only tentatively.</summary>
    public bool IsDefined { get; set; }

    public bool IsRegister { get; set; }

    /// <summary>Whether it has no linkage: a variable of a block, or a compound literal.</summary>
    public bool IsLocal { get; init; }

    /// <summary>Whether the function was called before any declaration of it.</summary>
    public bool IsImplicit { get; set; }

    /// <summary>Whether every declaration says inline and none extern, so that this file does not export it.</summary>
    public bool IsInlineOnly { get; set; }

    public int RequestedAlignment { get; set; }

    public Initializer? Initializer { get; set; }

    public FunctionDefinition? Function { get; set; }

    public int Alignment => Math.Max(Type.Alignment, RequestedAlignment);

    public bool IsExported => Storage == Storage.External && !IsInlineOnly;
}

/// <summary>
/// An object's initial value, flattened. A later value overrides an earlier; what is left out is zero.
/// </summary>
internal sealed record Initializer(IReadOnlyList<InitialValue> Values, int Size);

/// <summary>A scalar, a whole structure, or the characters of a string, at an offset in an object.</summary>
internal sealed record InitialValue(int Offset, int Alignment, BitField? Bits, Expression Value);

/// <summary>A parameter and the type in which its argument arrives, which an old-style definition promotes.</summary>
internal sealed record Parameter(CSymbol Variable, CType PassedAs);

internal sealed record FunctionDefinition(
    IReadOnlyList<Parameter> Parameters,
    Statement Body,
    SourcePosition Start,
    SourcePosition End)
{
    public string? Locality { get; init; }

    public bool IsSecondary { get; init; }

    public IReadOnlyList<CSymbol> VariableArrays { get; init; } = [];
}
