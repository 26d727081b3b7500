// Indirect files. See the Reference, chapter 3, "Using Indirect Files".
//
// ^name in a list stands for the names in that file, between blanks, commas or line ends. A # at the start of a line
// or after a blank begins a comment, and ## is a plain #. Indirect files may name others, ten levels deep.
//
// Our choice: ten levels of files that each name the next many times grow without bound, so the names are counted.
using System.Text;

namespace Mpex.Shell.LinkEditor.Syntax;

internal sealed class IndirectFiles(Func<string, IEnumerable<string>> readLines)
{
    public const int MaxNames = 1_000_000;
    private const int MaxDepth = 10;

    private readonly Dictionary<string, List<string>> namesByFile = [];
    private int namesSeen;

    public List<string> Expand(IEnumerable<string> names)
    {
        var expanded = new List<string>();
        Expand(names, depth: 0, expanded);
        return expanded;
    }

    private void Expand(IEnumerable<string> names, int depth, List<string> expanded)
    {
        foreach (string name in names)
        {
            if (++namesSeen > MaxNames)
            {
                throw new EditorException(EditorMessage.TooManyNames, $"{MaxNames}");
            }

            if (!name.StartsWith('^'))
            {
                expanded.Add(name);
            }
            else if (depth == MaxDepth)
            {
                throw new EditorException(EditorMessage.IndirectFilesTooDeep);
            }
            else
            {
                Expand(NamesIn(name[1..]), depth + 1, expanded);
            }
        }
    }

    private List<string> NamesIn(string file)
    {
        if (!namesByFile.TryGetValue(file, out var names))
        {
            namesByFile[file] = names = [.. readLines(file).SelectMany(NamesOnLine)];
        }

        return names;
    }

    private static string[] NamesOnLine(string line)
    {
        var text = new StringBuilder();
        for (int i = 0; i < line.Length; i++)
        {
            if (line.AsSpan(i).StartsWith("##"))
            {
                i++;
            }
            else if (line[i] == '#' && (i == 0 || char.IsWhiteSpace(line[i - 1])))
            {
                break;
            }

            text.Append(char.IsWhiteSpace(line[i]) ? ' ' : line[i]);
        }

        return text.ToString().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
    }
}
