using Mpex.Shell.Messages;

namespace Mpex.Shell.Syntax;

/// <summary>The values are the numbers in sysfiles/messages/syntax.txt.</summary>
internal enum SyntaxFault
{
    UnknownKeyword = 8200,
    TooManyParameters = 8201,
    MissingParameter = 8202,
    MissingValue = 8203,
    UnexpectedValue = 8204,
    RepeatedParameter = 8205,
    UnclosedQuote = 8206,
    UnbalancedParenthesis = 8207,
    ExpectedNumber = 8208,
    NumberOutOfRange = 8209,
    ExpectedChoice = 8210,
}

/// <summary>A command does not fit its declaration. A subsystem with its own numbers translates the fault.</summary>
/// <param name="word">The offending text, or the keyword of the parameter that is missing or repeated.</param>
internal sealed class SyntaxException(SyntaxFault fault, string word, string expected = "")
    : CommandException(Catalog.Get(fault, word, expected))
{
    private static readonly MessageCatalog<SyntaxFault> Catalog = new("syntax");

    public SyntaxFault Fault { get; } = fault;

    public string Word { get; } = word;
}
