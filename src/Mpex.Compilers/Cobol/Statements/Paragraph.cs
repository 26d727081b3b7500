using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>A paragraph, or a section's header with the sentences before its first paragraph.</summary>
internal sealed class Paragraph(string name, Paragraph? section)
{
    public string Name { get; } = name;

    public Paragraph? Section { get; } = section;

    /// <summary>Of a section.</summary>
    public Paragraph? LastParagraph { get; set; }

    public Block Start { get; } = new();

    public Block Body { get; } = new();

    public Block End { get; } = new();

    /// <summary>Where the PERFORMs that end with it go on, by their numbers from 1.</summary>
    public List<SwitchCase> Returns { get; } = [];

    /// <summary>Where ALTER statements make it go, by their numbers from 1.</summary>
    public List<SwitchCase> Alterations { get; } = [];

    public StorageArea Alteration { get; } = new() { Size = 4 };

    public int ExitOffset { get; set; }
}
