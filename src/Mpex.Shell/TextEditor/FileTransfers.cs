using System.Text;
using Mpex.Files;

namespace Mpex.Shell.TextEditor;

/// <summary>The editor's commands that read and write files, and the settings that shape what is written.</summary>
internal sealed class FileTransfers(WorkFile work, EditDialogue dialogue, FileSystem files)
{
    private const int UsualLength = 72;
    private const long LargestNumber = 99_999_999;

    /// <summary>The file of the last TEXT or KEEP.</summary>
    private FileLabel? origin;
    private bool originIsNumbered;
    private int length = UsualLength;
    private RecordFormat? format;

    public bool MayDiscard() =>
        !work.IsChanged || work.Lines.Count == 0 || dialogue.Agrees("IF IT IS OK TO CLEAR RESPOND \"YES\"", "CLEAR? ");

    public void Text(EditScanner scanner)
    {
        var (label, lines) = Read(scanner);
        scanner.EndCommand();
        if (MayDiscard())
        {
            work.Load(
                lines.Select((line, index) => new WorkLine(line.Number ?? ((index + 1) * WorkFile.One), line.Text)));
            (origin, originIsNumbered) = (label, lines is [{ Number: not null }, ..]);
        }
    }

    public void Join(EditScanner scanner)
    {
        var lines = Read(scanner).Lines;
        long? target = scanner.Accept("TO", ",") ? scanner.LineNumber() : null;
        scanner.EndCommand();
        work.PutAll(lines.Zip(work.MakeRoom(target, lines.Count), (line, number) => new WorkLine(number, line.Text)));
    }

    /// <summary>
    /// A file that is kept under its own name keeps its form. Records are widened rather than lines cut.
    /// </summary>
    public void Keep(EditScanner scanner)
    {
        bool unnumbered = AcceptUnnumbered(scanner);
        var name = unnumbered || scanner.AtEndOfCommand
            ? origin?.Designator ?? throw EditMessage.NoFileName.Error()
            : Designator.Actual(scanner.FileName());
        unnumbered |= AcceptUnnumbered(scanner);
        scanner.EndCommand();

        var old = files.Find(name);
        if (old is not null
            && !dialogue.Agrees($"{old.Path} ALREADY EXISTS - RESPOND YES TO PURGE OLD AND KEEP NEW", "PURGE OLD? "))
        {
            return;
        }

        bool isOrigin = old is not null && old.Path == origin?.Path;
        bool isStream = isOrigin ? old!.Layout.Format == RecordFormat.ByteStream : FilePath.IsHfsSyntax(name.Text);
        bool numbered = !unnumbered && !isStream && (!isOrigin || originIsNumbered);
        var layout = isStream ? FileLayout.ByteStream : LayoutFor(isOrigin ? old!.Layout : null, numbered);
        origin = files.WriteLines(
            name, work.Lines.Select(line => numbered ? WithNumber(line, layout) : line.Text), layout);
        (originIsNumbered, work.IsChanged) = (numbered, false);
    }

    public void Set(EditScanner scanner)
    {
        do
        {
            string option = scanner.Word();
            bool hasValue = scanner.Accept("=");
            switch (option)
            {
                case "LENGTH" or "RIGHT":
                    length = (int)Math.Clamp(scanner.Number() / WorkFile.One, 1, WorkFile.LongestLine);
                    break;
                case "DELTA":
                    work.Delta = Math.Max(scanner.Number(), 1);
                    break;
                case "FIXED" or "VARIABLE":
                    format = option == "FIXED" ? RecordFormat.Fixed : RecordFormat.Variable;
                    break;
                case "":
                    throw scanner.Expected("an option");
                default:
                    if (hasValue)
                    {
                        scanner.FileName();
                    }

                    dialogue.Warn(EditMessage.NoEffect.With(option));
                    break;
            }
        }
        while (scanner.Accept(","));
    }

    private static bool AcceptUnnumbered(EditScanner scanner) => scanner.AcceptOption("UNN", "UNNUMBERED");

    private static string WithNumber(WorkLine line, FileLayout layout)
    {
        int padding = layout.RecordSize - LineNumbers.Width - Encoding.UTF8.GetByteCount(line.Text);
        return line.Number <= LargestNumber
            ? $"{line.Text}{new string(' ', padding)}{line.Number:D8}"
            : throw EditMessage.NumberTooLarge.Error();
    }

    private (FileLabel Label, IReadOnlyList<NumberedLine> Lines) Read(EditScanner scanner)
    {
        var content = files.Read(Designator.Actual(scanner.FileName()));
        return !content.Label.Layout.IsAscii ? throw EditMessage.NotText.Error(content.Label.Path)
            : AcceptUnnumbered(scanner)
            ? (content.Label, [.. content.LinesWithNumbers.Select(line => new NumberedLine(line, null))])
            : (content.Label, content.NumberedLines);
    }

    private FileLayout LayoutFor(FileLayout? own, bool numbered)
    {
        int usual = own is null ? length : own.RecordSize - (originIsNumbered ? LineNumbers.Width : 0);
        int width = work.Lines.Select(line => Encoding.UTF8.GetByteCount(line.Text)).Append(usual).Max();
        if (width > (numbered ? WorkFile.LongestLine : FileLayout.MaxRecordSize))
        {
            throw EditMessage.LineTooLong.Error(WorkFile.LongestLine);
        }

        var layout = own ?? FileLayout.FixedText(width);
        return layout with
        {
            Format = numbered ? RecordFormat.Fixed : format ?? layout.Format,
            RecordSize = width + (numbered ? LineNumbers.Width : 0),
            HasCarriageControl = false,
            Limit = Math.Max(layout.Limit, work.Lines.Count),
        };
    }
}
