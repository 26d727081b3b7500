using Mpex.Files;
using Mpex.Shell.History;

namespace Mpex.Shell.TextEditor;

/// <summary>The editor's commands that work on lines.</summary>
internal sealed class LineCommands(WorkFile work, EditDialogue dialogue)
{
    private (string Text, long Number) lastFound = ("", -1);

    public void Add(EditScanner scanner)
    {
        long? start = scanner.AtEndOfCommand ? null : scanner.LineNumber();
        scanner.EndCommand();
        for (long number; dialogue.ReadText(number = work.MakeRoom(start, 1)[0]) is { } text; start = number)
        {
            work.Put(new WorkLine(number, text));
        }

        if (dialogue.Session.IsInteractive)
        {
            dialogue.WriteLine("...");
        }
    }

    public void List(EditScanner scanner)
    {
        var lines = scanner.Lines();
        bool isBare = scanner.AcceptOption("UNN", "UNNUMBERED") || dialogue.IsQuiet;
        using var printer = scanner.AcceptOption("OFFLINE") ? OpenPrinter() : null;
        Action<string> write = printer is null ? dialogue.WriteLine : printer.WriteLine;
        foreach (var line in lines)
        {
            write(isBare ? line.Text : WorkLine.Margin(line.Number) + line.Text);
            work.Current = line.Number;
        }

        printer?.Close();
    }

    public void Find(EditScanner scanner)
    {
        WorkLine found;
        if (scanner.AtString)
        {
            // The same FIND again moves on.
            string text = scanner.String();
            long from = lastFound == (text, work.Current) ? work.Current + 1 : work.Current;
            found = work.Between(from, long.MaxValue).FirstOrDefault(line => line.Text.Contains(text))
                ?? throw EditMessage.NotFound.Error(text);
            lastFound = (text, found.Number);
        }
        else
        {
            found = scanner.Lines()[0];
            lastFound = ("", -1);
        }

        work.Current = found.Number;
        dialogue.Show(found);
    }

    public void Change(EditScanner scanner)
    {
        var change = scanner.AtNumber ? ReadColumnChange(scanner) : ReadTextChange(scanner);
        scanner.Accept("IN", ",");
        var lines = scanner.Lines();
        scanner.EndCommand();
        var changed = lines
            .Select(line => change(line.Text) is { } text ? line with { Text = text } : null)
            .OfType<WorkLine>();
        work.PutAll(changed).ForEach(dialogue.Show);
    }

    public void Modify(EditScanner scanner)
    {
        foreach (var line in scanner.Lines())
        {
            dialogue.WriteLine($"MODIFY {WorkLine.Margin(line.Number)}".TrimEnd());
            if (RedoHistory.Edit(dialogue.Session, line.Text) is not { } text)
            {
                break;
            }

            work.Put(line with { Text = text });
        }
    }

    public void Replace(EditScanner scanner)
    {
        foreach (var line in scanner.Lines())
        {
            dialogue.Show(line);
            if (dialogue.ReadText(line.Number) is not { } text)
            {
                break;
            }

            work.Put(line with { Text = text });
        }
    }

    public void Delete(EditScanner scanner)
    {
        var lines = scanner.Lines();
        scanner.EndCommand();
        work.Remove(lines);
        work.Current = lines[^1].Number;
        lines.ForEach(dialogue.Show);
    }

    public void Copy(EditScanner scanner)
    {
        var lines = scanner.Lines(allowsList: false);
        long target = scanner.Accept("TO", ",") ? scanner.LineNumber() : throw scanner.Expected("TO and a line number");
        scanner.EndCommand();
        Insert(lines, work.MakeRoom(target, lines.Count));
    }

    public void Gather(EditScanner scanner)
    {
        var lines = scanner.Lines(allowsList: false);
        long target = scanner.Accept("TO", ",")
            ? scanner.LineNumber()
            : lines.Count == work.Lines.Count
            ? work.Delta
            : lines[0].Number;
        scanner.EndCommand();

        // The room is sought as it will be without the lines, before any of them is touched.
        var rest = new WorkFile { Delta = work.Delta };
        rest.Load(work.Lines.Except(lines));
        long[] numbers = rest.MakeRoom(target, lines.Count);
        work.Remove(lines);
        Insert(lines, numbers);
    }

    /// <summary>"old" TO "new". The change gives null for a line that it leaves alone.</summary>
    private static Func<string, string?> ReadTextChange(EditScanner scanner)
    {
        string old = scanner.String();
        string replacement = ReadReplacement(scanner);
        return text =>
        {
            long count = old.Length > 0 ? text.AsSpan().Count(old) : 0;
            return count * replacement.Length > WorkFile.LongestLine
                ? throw EditMessage.LineTooLong.Error(WorkFile.LongestLine)
                : count > 0 ? text.Replace(old, replacement) : null;
        };
    }

    /// <summary>first/last TO "new" replaces those columns, and first TO "new" inserts before that one.</summary>
    private static Func<string, string?> ReadColumnChange(EditScanner scanner)
    {
        int start = scanner.Column() - 1;
        int end = start;
        if (scanner.Accept("/"))
        {
            end = scanner.Column() is var last && last > start ? last : throw scanner.Expected("a later column");
        }

        string replacement = ReadReplacement(scanner);
        return text => text.PadRight(end).Remove(start, end - start).Insert(start, replacement).TrimEnd(' ');
    }

    private static string ReadReplacement(EditScanner scanner)
    {
        scanner.Accept("TO", ",");
        return scanner.String();
    }

    private RecordFile OpenPrinter() => dialogue.Session.Files.Open(
        "EDTLIST", new OpenOptions(OpenMode.New, RecordAccess.Write) { Device = OpenOptions.Printer });

    private void Insert(List<WorkLine> lines, long[] numbers) =>
        work.PutAll(lines.Zip(numbers, (line, number) => line with { Number = number }));
}
