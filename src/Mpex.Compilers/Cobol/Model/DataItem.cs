using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Model;

internal enum Usage
{
    Display,
    Binary,
    Packed,

    /// <summary>A word that holds an occurrence number.</summary>
    Index,
}

internal readonly record struct SignClause(bool IsLeading, bool IsSeparate);

internal sealed record OccursClause(int Minimum, int Maximum, QualifiedName? DependingOn)
{
    public List<(QualifiedName Name, bool IsAscending)> Keys { get; } = [];

    public List<DataItem> Indexes { get; } = [];
}

/// <summary>The memory of a record, which its redefinitions and the other records of its file share.</summary>
internal sealed class StorageArea
{
    public const int Alignment = 8;

    public int Size { get; set; }

    public bool IsLinkage { get; init; }

    public bool IsGlobal { get; set; }

    /// <summary>The name under which the link editor and the loader share an EXTERNAL area.</summary>
    public string? ExternalName { get; set; }
}

/// <summary>A data description entry, an index or a special register.</summary>
internal sealed class DataItem(string name, SourcePosition position, int level) : Definition(name, position)
{
    public const string Filler = "FILLER";
    public const int RenamesLevel = 66;
    public const int IndependentLevel = 77;

    public int Level { get; } = level;

    public DataItem? Parent => Owner as DataItem;

    public List<DataItem> Children { get; } = [];

    public required StorageArea Area { get; set; }

    /// <summary>From the start of the area to the first occurrence.</summary>
    public int Offset { get; set; }

    /// <summary>Of one occurrence, with any table in it at its largest.</summary>
    public int Size { get; set; }

    /// <summary>Null for a group.</summary>
    public Picture? Picture { get; set; }

    public Usage Usage { get; set; }

    public SignClause Sign { get; set; }

    public bool IsJustified { get; set; }

    public bool IsSynchronized { get; set; }

    public bool IsBlankWhenZero { get; set; }

    public OccursClause? Occurs { get; set; }

    public DataItem? Redefines { get; set; }

    public Expression? Value { get; set; }

    /// <summary>The table with DEPENDING ON that this group ends with.</summary>
    public DataItem? VariableTable { get; set; }

    /// <summary>Its entry had an error, so that what follows from that is not worth a message.</summary>
    public bool IsFaulty { get; set; }

    public Category Category => Picture?.Category ?? Category.Group;

    /// <summary>The tables that it is an element or a part of, outermost first.</summary>
    public List<DataItem> Tables => [.. Lineage().Where(item => item.Occurs is not null).Reverse()];

    /// <summary>A binary integer that the compiler declares.</summary>
    public static DataItem Register(string name, SourcePosition position, Picture picture, StorageArea? area = null) =>
        new(name, position, IndependentLevel)
        {
            Area = area ?? new StorageArea { Size = 4 },
            Picture = picture,
            Usage = Usage.Binary,
            Size = 4,
        };

    /// <summary>The item, then the groups that hold it.</summary>
    public IEnumerable<DataItem> Lineage() => Owners().OfType<DataItem>().Prepend(this);
}
