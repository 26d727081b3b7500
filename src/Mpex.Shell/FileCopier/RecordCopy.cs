using Mpex.Files;
using Mpex.Shell.Commands;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.FileCopier;

/// <summary>One command of FCOPY. The target changes only if all of the records fit.</summary>
internal sealed class RecordCopy(CommandContext context, Arguments arguments)
{
    private int recordsCut;

    public void Run()
    {
        string from = NameOf("FROM", "$STDIN");
        string to = NameOf("TO", "$STDLIST");
        (int first, int count) = ReadSubset();
        using RecordFile source = OpenSource(from);
        List<byte[]> records = [.. RecordsOf(source, from).Take((int)Math.Min((long)first + count, int.MaxValue))];
        List<byte[]> chosen = [.. records.Skip(first)];
        try
        {
            WriteAll(to, source.Layout, chosen);
            source.Close();
        }
        catch (FileSystemException refusal)
        {
            throw CopyMessage.CannotWrite.After(refusal, to);
        }

        if (chosen.Count < count)
        {
            string place = records.Count > 0 ? $" AFTER RECORD {records.Count - 1}" : "";
            context.Output.WriteLine($"EOF FOUND IN FROMFILE{place}");
        }

        context.Output.WriteLine();
        context.Output.WriteLine($"{chosen.Count} RECORD{(chosen.Count == 1 ? "" : "S")} PROCESSED *** 0 ERRORS");
    }

    private static IEnumerable<byte[]> ReadToEnd(RecordFile file)
    {
        while (file.Read() is { } record)
        {
            yield return record;
        }
    }

    private static byte Upshifted(byte code) => char.IsAsciiLetterLower((char)code) ? (byte)(code - 'a' + 'A') : code;

    private string NameOf(string keyword, string ifEmpty) =>
        arguments.Has(keyword) ? arguments.Text(keyword) ?? ifEmpty : arguments.Required(keyword).Text;

    private (int First, int Count) ReadSubset()
    {
        IReadOnlyList<Argument> parts = arguments["SUBSET"]?.Split(",:") ?? [];
        int first = parts is [{ IsEmpty: false } start, ..] ? start.Number(0, int.MaxValue - 1) : 0;
        return (first, parts switch
        {
            [] or [_] => int.MaxValue,
            [_, var last] when arguments.Text("SUBSET")!.Contains(':') =>
                last.Number(first, int.MaxValue - 1) - first + 1,
            [_, var count] => count.Number(1),
            _ => throw new SyntaxException(SyntaxFault.TooManyParameters, parts[2].Raw).At(parts[2].Column),
        });
    }

    private RecordFile OpenSource(string name)
    {
        try
        {
            return context.Files.Open(Designator.Actual(name), new OpenOptions());
        }
        catch (FileSystemException refusal)
        {
            throw CopyMessage.CannotRead.After(refusal, name);
        }
    }

    /// <summary>A byte stream's records are its lines. They keep their ends, so that a copy can be exact.</summary>
    private IEnumerable<byte[]> RecordsOf(RecordFile source, string name) =>
        source.Layout.Format == RecordFormat.ByteStream
            ? RecordText.LinesOf(context.Files.Read(Designator.Actual(name)).Bytes).Select(line => line.ToArray())
            : ReadToEnd(source);

    private void WriteAll(string name, FileLayout source, List<byte[]> records)
    {
        var options = new OpenOptions(arguments.Has("NEW") ? OpenMode.New : OpenMode.Old, RecordAccess.Write)
        {
            Layout = source with { Limit = Math.Max(source.Limit, records.Count) },
            Disposition = arguments.Has("NEW") ? Disposition.Permanent : Disposition.Unchanged,
        };
        using RecordFile target = context.Files.Open(Designator.Actual(name), options);
        foreach (byte[] record in records)
        {
            context.Session.Interrupts.Serve();
            if (target.Name.IsDevice)
            {
                target.WriteLine(RecordText.Decode(DataOf(record, source)));
            }
            else if (!target.Write(Fitted(record, source, target.Layout)))
            {
                throw new CommandException(CopyMessage.TargetFull.With(target.Layout.Limit));
            }
        }

        target.Close();
        if (recordsCut > 0)
        {
            context.Warn(CopyMessage.RecordsCut.With(recordsCut, target.Layout.RecordSize));
        }
    }

    /// <summary>A record without its carriage control, the blanks that pad it or its line end.</summary>
    private byte[] DataOf(byte[] record, FileLayout layout)
    {
        ReadOnlySpan<byte> data = record.AsSpan(layout.HasCarriageControl && record.Length > 0 ? 1 : 0);
        data = layout is { IsAscii: true, Format: RecordFormat.Fixed } ? data.TrimEnd((byte)' ') : data;
        return Converted(layout.Format == RecordFormat.ByteStream ? data.TrimEnd("\r\n"u8) : data);
    }

    private byte[] Converted(ReadOnlySpan<byte> data) =>
        arguments.Has("UPSHIFT") ? Array.ConvertAll(data.ToArray(), Upshifted) : data.ToArray();

    private byte[] Fitted(byte[] record, FileLayout source, FileLayout target)
    {
        byte[] data = DataOf(record, source);
        if (target.Format == RecordFormat.ByteStream)
        {
            return source.Format == RecordFormat.ByteStream ? Converted(record) : [.. data, (byte)'\n'];
        }

        if (target.HasCarriageControl)
        {
            data = [source.HasCarriageControl && record is [var control, ..] ? control : (byte)' ', .. data];
        }

        recordsCut += data.Length > target.RecordSize ? 1 : 0;
        return data.Length > target.RecordSize ? data[..target.RecordSize] : data;
    }
}
