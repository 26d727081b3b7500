using System.Text;

namespace Mpex.Compilers.Ir;

/// <summary>The strings that compiled code hands to a run-time library that is written in C.</summary>
internal static class TextConstants
{
    /// <summary>The address of a text with a null byte after it.</summary>
    public static Value Terminated(this ProcedureBuilder builder, string text) =>
        builder.AddressOf(builder.Module.Literal(Encoding.UTF8.GetBytes(text + '\0')));

    /// <summary>The name of the source file and the current line, for a message.</summary>
    public static Argument[] SourceLine(this ProcedureBuilder builder) =>
        [builder.Terminated(builder.Position.Source?.Name ?? ""), builder.Int(builder.Position.Line)];
}
