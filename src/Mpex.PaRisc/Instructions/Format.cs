namespace Mpex.PaRisc.Instructions;

/// <summary>A parsed template, such as <c>ldws{modify}{loadhint} i5(s,b),t</c>: the syntax and its fields.</summary>
internal sealed class Format
{
    public Format(string template)
    {
        string[] halves = template.Split(' ');
        string[] head = halves[0].Split('{');
        Name = head[0];
        Completers = Array.ConvertAll(head[1..], name => Vocabulary.Completer(name[..^1]));
        Operands = halves.Length > 1 ? ParseOperands(halves[1]) : [];
    }

    public string Name { get; }

    public Completer[] Completers { get; }

    public Operand[] Operands { get; }

    private static Operand[] ParseOperands(string text)
    {
        var operands = new List<Operand>();
        int start = 0;
        bool inParentheses = false;
        for (int i = 0; i <= text.Length; i++)
        {
            if (i == text.Length || (text[i] == ',' && !inParentheses))
            {
                operands.Add(Vocabulary.Operand(text[start..i]));
                start = i + 1;
            }
            else if (text[i] is '(' or ')')
            {
                inParentheses = text[i] == '(';
            }
        }

        return [.. operands];
    }
}
