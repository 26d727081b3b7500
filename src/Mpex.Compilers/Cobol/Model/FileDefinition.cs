using Mpex.Compilers.Cobol.Source;

namespace Mpex.Compilers.Cobol.Model;

/// <summary>The numbers are those of sysfiles/cobol/file.h.</summary>
internal enum OpenMode
{
    Input = 1,
    Output,
    InputOutput,
    Extend,
}

/// <summary>A number of lines: a constant, or the item that holds it.</summary>
internal readonly record struct LineCount(int Constant, QualifiedName? Item = null);

/// <summary>A sequential file: its SELECT and FD entries.</summary>
internal sealed class FileDefinition(Token name) : Definition(name.Text, name.Position)
{
    // The size of the run-time library's struct file, and where its first members are.
    public const int ControlSize = 160;
    public const int NumberOffset = 0;
    public const int ModeOffset = 4;
    public const int LengthOffset = 8;
    public const int LinageCounterOffset = 12;
    public const int EndOfPageOffset = 16;

    public StorageArea Control { get; } = new() { Size = ControlSize };

    public StorageArea RecordArea { get; set; } = new();

    public List<DataItem> Records { get; } = [];

    /// <summary>The formal file designator.</summary>
    public string Designator { get; set; } = "";

    /// <summary>ASSIGN ... USING: the item that holds the designator.</summary>
    public QualifiedName? DesignatorItem { get; set; }

    /// <summary>The most records that a new file holds, or 0 for the default.</summary>
    public int Limit { get; set; }

    public bool IsOptional { get; set; }

    public bool IsDescribed { get; set; }

    public bool IsVariable { get; set; }

    public bool IsLineSequential { get; set; }

    public int DeclaredSize { get; set; }

    public QualifiedName? Status { get; set; }

    public QualifiedName? LengthItem { get; set; }

    /// <summary>The lines of the body, the footing line, and the top and bottom margins.</summary>
    public LineCount[]? Linage { get; set; }

    public int RecordSize => Records.Select(record => record.Size).Append(DeclaredSize).Max();
}
