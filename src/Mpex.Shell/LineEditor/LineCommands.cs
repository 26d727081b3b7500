using Mpex.Files;
using Mpex.Shell.History;

namespace Mpex.Shell.LineEditor;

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
        string old = scanner.String();
        scanner.Accept("TO", ",");
        string replacement = scanner.String();
        scanner.Accept("IN", ",");
        var lines = scanner.Lines();
        scanner.EndCommand();
        foreach (var line in lines.Where(line => old.Length > 0 && line.Text.Contains(old)))
        {
            var changed = line with { Text = line.Text.Replace(old, replacement) };
            work.Put(changed);
            dialogue.Show(changed);
        }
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

    private RecordFile OpenPrinter() => dialogue.Session.Files.Open(
        "EDTLIST", new OpenOptions(OpenMode.New, RecordAccess.Write) { Device = OpenOptions.Printer });

    private void Insert(List<WorkLine> lines, long[] numbers)
    {
        foreach (var (line, number) in lines.Zip(numbers))
        {
            work.Put(line with { Number = number });
        }
    }
}
