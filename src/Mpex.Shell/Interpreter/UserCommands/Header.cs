using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Interpreter.UserCommands;

/// <param name="Default">Null if the parameter is required.</param>
/// <param name="TakesRest">ANYPARM: the rest of the line, delimiters and all.</param>
internal sealed record FormalParameter(string Name, string? Default, bool TakesRest);

/// <summary>
/// The PARM, ANYPARM and OPTION lines that open a command file or a UDC. Remarks may stand among them.
/// </summary>
internal sealed class Header
{
    private readonly List<FormalParameter> parameters = [];
    private readonly HashSet<string> options = [];
    private readonly string owner;

    private Header(string owner) => this.owner = owner;

    public IReadOnlyList<FormalParameter> Parameters => parameters;

    /// <summary>How many lines it takes.</summary>
    public int Length { get; private set; }

    /// <param name="isUdc">The first line holds the name, and perhaps parameters.</param>
    public static Header Read(string owner, IReadOnlyList<string> lines, bool isUdc)
    {
        var header = new Header(owner);
        int taken = 0;
        var reader = CommandReader.Of(() => taken < lines.Count ? lines[taken++] : null);
        while (reader.Read() is { } line && header.Accept(line, isName: isUdc && header.Length == 0))
        {
            header.Length = taken;
        }

        return header;
    }

    /// <summary>The words of an OPTION line, in upper case.</summary>
    public static IEnumerable<string> ParseOptions(string text)
    {
        string[] words = text.ToUpperInvariant().Split(
            [',', ';', .. Scanning.Blanks], StringSplitOptions.RemoveEmptyEntries);
        foreach (string word in words)
        {
            string option = word.StartsWith("NO", StringComparison.Ordinal) ? word[2..] : word;
            yield return option is "LIST" or "HELP" or "LOGON" or "BREAK" or "RECURSION" or "PROGRAM"
                ? word
                : throw CiMessage.UnknownOption.Error(word);
        }
    }

    public bool Has(string option) => options.Contains(option);

    private bool Accept(string line, bool isName)
    {
        var word = CommandName.Of(line);
        if (isName || word.Upper is "PARM" or "ANYPARM")
        {
            ReadParameters(line, word.End, takesRest: !isName && word.Upper == "ANYPARM");
        }
        else if (word.Upper == "OPTION")
        {
            options.UnionWith(ParseOptions(line[word.End..]));
        }
        else
        {
            return CommandName.IsRemark(line);
        }

        return true;
    }

    private void ReadParameters(string line, int start, bool takesRest)
    {
        var items = ParameterBinder.Split(line, start, _ => true);
        foreach (var item in items.Where(item => item.Keyword is not null || item.Raw != ""))
        {
            string name = item.Keyword ?? item.Raw;
            if (!VariableTable.IsNameStart(name[0]) || !name.All(VariableTable.IsNamePart))
            {
                throw CiMessage.BadParameterName.Error(name, owner);
            }

            string? byDefault = item.Keyword is null ? null : Scanning.Unquote(item.Raw);
            parameters.Add(new FormalParameter(name.ToUpperInvariant(), byDefault, takesRest));
        }
    }
}
