using Mpex.Linker;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.LinkEditor;

/// <summary>Ends a Link Editor command with an error.</summary>
internal sealed class EditorException(EditorMessage message, params string[] inserts) : Exception(message.ToString())
{
    /// <summary>Where in the command line the caret goes, from 0.</summary>
    public int? Column { get; init; }

    /// <summary>A line below the message, such as the file system's reason.</summary>
    public string? Detail { get; init; }

    public LinkMessage Report => new((int)message, inserts, Detail is null ? [] : [Detail]);

    /// <summary>The Link Editor's own message for a fault that the shared parser found.</summary>
    public static EditorException From(SyntaxException fault)
    {
        var message = fault.Fault switch
        {
            SyntaxFault.UnknownKeyword => EditorMessage.UnknownKeyword,
            SyntaxFault.TooManyParameters => EditorMessage.TooManyParameters,
            SyntaxFault.MissingParameter => EditorMessage.MissingParameter,
            SyntaxFault.MissingValue => EditorMessage.MissingValue,
            SyntaxFault.UnexpectedValue => EditorMessage.UnexpectedValue,
            SyntaxFault.RepeatedParameter => EditorMessage.RepeatedKeyword,
            _ => EditorMessage.UnmatchedQuote,
        };
        return new EditorException(message, fault.Word) { Column = fault.Column };
    }
}
