using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Model;

internal enum Role
{
    /// <summary>At most its type is known. Its first use decides the rest.</summary>
    Undecided,
    Variable,
    Constant,
    External,
    Intrinsic,
    SystemIntrinsic,
    StatementFunction,
}

/// <summary>What a name stands for in a program unit.</summary>
internal sealed class Entity(string name, SourcePosition position)
{
    public string Name => name;

    public SourcePosition Position => position;

    public Role Role { get; set; }

    public FortranType? DeclaredType { get; set; }

    public bool IsDummy { get; set; }

    /// <summary>Whether it names the function being defined, or one of its entries.</summary>
    public bool IsResult { get; set; }

    /// <summary>Whether it keeps its value between calls, through SAVE or DATA.</summary>
    public bool IsSaved { get; set; }

    /// <summary>
    /// Where its dimensions are written. They are read last, since they may name what is declared later.
    /// </summary>
    public Cursor? DimensionText { get; set; }

    public IReadOnlyList<Dimension> Dimensions { get; set; } = [];

    public bool IsArray => DimensionText is not null;

    /// <summary>The number of elements; null for an adjustable or assumed-size array.</summary>
    public int? Count { get; set; } = 1;

    /// <summary>The common block or equivalence group that it lies in.</summary>
    public StorageArea? Area { get; set; }

    public int Offset { get; set; }

    /// <summary>A constant's value, or a statement function's expression.</summary>
    public Expression? Value { get; set; }

    /// <summary>A statement function's dummy arguments.</summary>
    public IReadOnlyList<Entity> Parameters { get; set; } = [];

    /// <summary>Gives it the role that a declaration asks for, unless an earlier one rules that out.</summary>
    public void Decide(Role role, SourcePosition where)
    {
        bool isAllowed = role switch
        {
            Role.Variable => Role is Role.Undecided or Role.Variable,
            Role.External => Role == Role.Undecided && !IsResult,
            _ => Role == Role.Undecided && !IsDummy && !IsResult,
        };
        Role = isAllowed
            ? role
            : throw new SourceErrorException(where, $"{Name} is already declared as something else");
    }

    /// <summary>Takes the dimensions that stand at the cursor, if any do.</summary>
    public void TakeDimensions(Cursor cursor)
    {
        if (cursor.Current == '(')
        {
            Decide(Role.Variable, cursor.Position);
            DimensionText = IsArray ? throw cursor.Error($"{Name} already has dimensions") : cursor.Copy();
            cursor.SkipParenthesized();
        }
    }
}

/// <summary>The bounds of one dimension. An assumed size has no upper bound.</summary>
internal sealed record Dimension(Expression Lower, Expression? Upper);

/// <summary>Storage that several variables share.</summary>
/// <param name="commonName">Empty for blank common, and null for a local equivalence group.</param>
internal sealed class StorageArea(string? commonName)
{
    public string? CommonName => commonName;

    public List<Entity> Members { get; } = [];

    public int Size { get; set; }
}
