using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Assembler;

/// <summary>The statement being assembled. One object serves all the lines of a text, in turn.</summary>
internal sealed class Statement(Scanner scanner, SourceReader reader, Statement? origin = null)
{
    private SourcePosition line;
    private int lineStart;

    public Scanner Scanner { get; } = scanner;

    public SourceReader Reader { get; } = reader;

    public ModuleState Module => Reader.Module;

    public ExpressionParser Parser
    {
        get
        {
            if (field?.Module != Module)
            {
                field = new ExpressionParser(Scanner, Module);
            }

            return field;
        }
    }

    /// <summary>The label field, for the directives that give it a meaning of their own.</summary>
    public string? Name { get; set; }

    /// <summary>The latest token. In generated text, it is that of the statement that generated it.</summary>
    public SourcePosition Position => PositionOf(Scanner.TokenStart);

    public void MoveToLine(SourcePosition position, int start, int end)
    {
        line = position;
        lineStart = start;
        Scanner.MoveToLine(start, end);
    }

    public SourcePosition PositionOf(int offset) => origin?.Position ?? line with { Column = offset - lineStart + 1 };

    /// <summary>Makes the next error point at the token that starts here.</summary>
    public void PointAt(int offset)
    {
        Scanner.Position = offset;
        Scanner.Peek();
    }

    public string RequireName() =>
        Name ?? throw new StatementException("this directive needs a name in the label field");

    /// <summary>Reads the = and the number after a keyword.</summary>
    public int Setting(int least, int most)
    {
        Scanner.Expect('=');
        return (int)Parser.Constant(least, most);
    }

    /// <summary>
    /// The next of a directive's keywords, in upper case, which a comma may precede; null at the end.
    /// </summary>
    public string? NextKeyword()
    {
        Scanner.Accept(',');
        return Scanner.AtEndOfStatement ? null : Scanner.Keyword();
    }

    public void ExpectEnd()
    {
        if (!Scanner.AtEndOfStatement)
        {
            throw Scanner.Unexpected("the end of the statement");
        }
    }

    public void Warn(string message) => Reader.Diagnostics.Warning(Position, message);
}
