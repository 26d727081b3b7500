using System.Text;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Interpreter;

/// <summary>
/// A command with its &lt;file, &gt;file and &gt;&gt;file taken out. Quotes, brackets and a ! protect them.
/// </summary>
internal sealed record RedirectionOperators(string Command, string? Input, string? Output, bool Appends)
{
    public static RedirectionOperators Extract(string line)
    {
        var command = new StringBuilder();
        string? input = null;
        string? output = null;
        bool appends = false;
        for (int position = 0; position < line.Length;)
        {
            int start = position;
            switch (line.AsSpan(position))
            {
                case ['!', '<' or '>', ..]:
                    command.Append(line[position + 1]);
                    position += 2;
                    break;
                case [',' or '=', '>', ..] when CommandName.Of(line).Text.ToUpperInvariant() is "DO" or "REDO":
                    // This is the edit that appends.
                    command.Append(line, position, 2);
                    position += 2;
                    break;
                case ['<', ..]:
                    input = ReadName(line, ref position, "<");
                    break;
                case ['>', ..]:
                    appends = line.AsSpan(position).StartsWith(">>");
                    output = ReadName(line, ref position, appends ? ">>" : ">");
                    break;
                default:
                    position = Scanning.SkipUnit(line, position);
                    command.Append(line, start, position - start);
                    break;
            }
        }

        string rest = command.ToString();
        return new RedirectionOperators((input ?? output) is null ? rest : rest.TrimEnd(), input, output, appends);
    }

    public void ApplyTo(Redirection redirection)
    {
        if (Input is not null)
        {
            redirection.ReadFrom(Input);
        }

        if (Output is not null)
        {
            redirection.WriteTo(Output, Appends);
        }
    }

    private static string ReadName(string line, ref int position, string symbol)
    {
        int start = Scanning.SkipBlanks(line, position + symbol.Length);
        position = Scanning.SkipWhile(line, start, c => !Scanning.IsBlank(c) && c is not ('<' or '>' or ';' or ','));
        return position > start ? line[start..position] : throw CiMessage.MissingRedirection.Error(symbol).At(start);
    }
}
