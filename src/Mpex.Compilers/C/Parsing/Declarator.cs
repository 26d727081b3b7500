using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;

namespace Mpex.Compilers.C.Parsing;

/// <summary>A declared name, if any, and its type.</summary>
internal sealed class Declarator(CType type)
{
    public Token? Name { get; set; }

    public CType Type { get; set; } = type;

    public Attributes Attributes { get; set; } = Attributes.None;

    /// <summary>The name for the link editor, from <c>__asm__("name")</c>.</summary>
    public string? LinkName { get; set; }

    /// <summary>If it declares a function, that function's own parameter list.</summary>
    public ParameterList? Parameters { get; set; }

    /// <summary>The assignments that work out the sizes of its variable-length arrays.</summary>
    public List<Expression> RuntimeSizes { get; } = [];
}

/// <summary>A parameter list: declarations in a prototype, mere names in an old-style definition.</summary>
internal sealed class ParameterList
{
    public Scope Scope { get; } = new();

    public List<CSymbol> Declared { get; } = [];

    public List<Token> Names { get; } = [];

    public List<Expression> RuntimeSizes { get; } = [];
}
