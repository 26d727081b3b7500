using Mpex.Compilers.Common;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Model;

/// <summary>What comes first after a label.</summary>
internal enum LabelUse : byte
{
    Data,
    Instruction,
    Procedure,
}

/// <summary>A name in a module: a place, a constant, a storage request or an import.</summary>
internal sealed class Label(string name)
{
    public string Name { get; } = name;

    public Section? Section { get; set; }

    /// <summary>The offset in <see cref="Section"/>, or the value of a constant.</summary>
    public long Offset { get; set; }

    public bool IsAbsolute { get; set; }

    /// <summary>The constant comes from an earlier module, so this one may define the name anew.</summary>
    public bool IsInherited { get; set; }

    public LabelUse Use { get; set; }

    /// <summary>What .EXPORT, .IMPORT, .PARAM or .COMM said about the name.</summary>
    public Declaration? Declaration { get; set; }

    /// <summary>The place in the module's symbols, once it has one.</summary>
    public int Index { get; set; } = Fixup.NoSymbol;

    public bool IsDefined => Section is not null || IsAbsolute;

    public bool IsPrivate => Declaration is null && (Name is "." || Name.StartsWith("L$", StringComparison.Ordinal));
}

/// <param name="Symbol">All but the value. Its type is Null if the directive gave none.</param>
/// <param name="Position">Where the directive stands.</param>
internal sealed record Declaration(Symbol Symbol, SourcePosition Position)
{
    public const int UserLevel = 3;

    public int PrivilegeLevel { get; init; } = UserLevel;

    /// <summary>An import goes into the module even if nothing uses it.</summary>
    public bool IsKept { get; init; }
}
