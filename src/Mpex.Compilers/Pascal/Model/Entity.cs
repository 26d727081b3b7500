using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Model;

/// <summary>What a name stands for.</summary>
internal abstract class Entity;

/// <summary>A name whose declaration had an error. Its uses are not reported again.</summary>
internal sealed class Unusable : Entity;

internal sealed class TypeName(PascalType type) : Entity
{
    public PascalType Type { get; } = type;
}

internal sealed class NamedConstant(Constant value) : Entity
{
    public Constant Value { get; } = value;
}

/// <summary>A predeclared routine, or one of the files INPUT and OUTPUT.</summary>
internal sealed class Predeclared(string name) : Entity
{
    public string Name { get; } = name;
}

/// <summary>A field that a WITH statement opened.</summary>
internal sealed class OpenField(Place record, Field field) : Entity
{
    public Place Record { get; } = record;

    public Field Field { get; } = field;
}

internal sealed class IntrinsicName(IntrinsicSignature signature, PascalType? result) : Entity
{
    public IntrinsicSignature Signature { get; } = signature;

    /// <summary>The result type that the declaration chose, if it did.</summary>
    public PascalType? Result { get; } = result;
}

internal sealed class Variable(string name, PascalType type, Routine? owner) : Entity
{
    /// <summary>For a global, also its name for the linker.</summary>
    public string Name { get; } = name;

    public PascalType Type { get; } = type;

    /// <summary>The routine whose frame holds it; null for a global.</summary>
    public Routine? Owner { get; } = owner;

    public Passing Passing { get; init; }

    /// <summary>A global that other object modules may name too.</summary>
    public bool IsShared { get; init; }

    /// <summary>A bound of a conformant array, which the program cannot change.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>Set while the body of a FOR statement that it controls is translated.</summary>
    public bool ControlsLoop { get; set; }

    /// <summary>Its place in the part of the frame that nested routines reach, once one of them uses it.</summary>
    public int? SharedOffset { get; set; }

    /// <summary>Its own storage holds an address, not the value.</summary>
    public bool IsIndirect => Passing != Passing.Value || Type is ArrayType { Bounds: not null };
}

internal sealed class Label(Name name, Routine? owner) : Entity
{
    public Name Name { get; } = name;

    /// <summary>Null for the outer block.</summary>
    public Routine? Owner { get; } = owner;

    public Block Block { get; } = new();

    /// <summary>A GOTO in a nested routine that leads to it.</summary>
    public Name? NonLocalUse { get; set; }
}

internal sealed class Routine(Name name, Routine? parent, Scope outer) : Entity
{
    public Name Name { get; } = name;

    /// <summary>Null at level one.</summary>
    public Routine? Parent { get; } = parent;

    public Scope Scope { get; } = new(outer);

    public Signature Signature { get; set; } = new([], null);

    public Variable? Result { get; set; }

    public bool IsResultAssigned { get; set; }

    public string LinkName { get; set; } = name.Text;

    public bool IsExternal { get; set; }

    public bool IsExported { get; set; }

    /// <summary>The word after EXTERNAL: c, ftn77 or cobol.</summary>
    public string? Language { get; set; }

    public int FormalCheckLevel { get; set; }

    public bool AwaitsBody { get; set; }

    /// <summary>The size of what nested routines reach of its frame. The first word is its own static link.</summary>
    public int SharedSize { get; set; } = 4;
}
