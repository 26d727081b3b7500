using System.Text;

namespace Mpex.Compilers.Assembler.Syntax;

/// <summary>The lines between .MACRO and .ENDM.</summary>
internal sealed class Macro(string name)
{
    private const int MaxLineLength = 4096;

    private readonly List<string> lines = [];
    private readonly HashSet<string> labels = [];

    public string Name { get; } = name;

    public List<string> Parameters { get; } = [];

    public void AddLine(string line, string? label)
    {
        lines.Add(line);
        if (label is not null)
        {
            labels.Add(label);
        }
    }

    /// <summary>
    /// The body with the arguments in place. Its own labels get names that hold <paramref name="serial"/>.
    /// </summary>
    public IEnumerable<string> Expand(IReadOnlyList<string> arguments, int serial)
    {
        var values = new Dictionary<string, string>();
        for (int i = 0; i < Parameters.Count; i++)
        {
            values[Parameters[i]] = i < arguments.Count ? arguments[i] : "";
        }

        return lines.Select(line => Substitute(line, Replacement));

        string Replacement(string word) =>
            values.GetValueOrDefault(word) ?? (labels.Contains(word) ? $"L${word}#{serial}" : word);
    }

    private string Substitute(string line, Func<string, string> replacement)
    {
        var result = new StringBuilder();
        var scanner = new Scanner(line);
        while (!scanner.AtEndOfLine && scanner.Current != ';')
        {
            int start = scanner.Position;
            if (Scanner.IsNameCharacter(scanner.Current))
            {
                string word = scanner.Word().ToString();
                bool isSelector = scanner.Current is '\'' or '%';
                result.Append(isSelector || IsRegister(line, start) ? word : replacement(word));
            }
            else
            {
                SkipPunctuation(scanner);
                result.Append(scanner.TextFrom(start));
            }

            if (result.Length > MaxLineLength)
            {
                throw new StatementException($"a line of macro {Name} grows beyond {MaxLineLength} characters");
            }
        }

        return result.ToString();
    }

    // The % of L%name follows a letter; that of %r1 does not.
    private static bool IsRegister(string line, int start) =>
        start > 0 && line[start - 1] == '%' && (start == 1 || !char.IsAsciiLetter(line[start - 2]));

    private static void SkipPunctuation(Scanner scanner)
    {
        if (scanner.Current == '"')
        {
            Literals.String(scanner);
        }
        else
        {
            bool isCharacter = scanner.Current == '\'' && scanner.At(2) == '\'';
            scanner.Position += isCharacter ? 3 : 1;
        }
    }
}
