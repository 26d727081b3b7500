using System.Text;
using Mpex.Files;
using Mpex.Som;

namespace Mpex.Host.Transfer;

/// <summary>Copies host files into an image: all of them, or none.</summary>
/// <param name="notes">Takes what the user should know although nothing failed.</param>
internal sealed class Importer(FileSystem files, TextWriter notes)
{
    /// <summary>Each line costs memory of its own, however short it is.</summary>
    private const int MostLines = 10_000_000;

    public int? Code { get; init; }

    public bool Replace { get; init; }

    /// <summary>Takes the bytes as they are, whatever they look like.</summary>
    public bool IsBinary { get; init; }

    public string? Encoding { get; init; }

    /// <param name="target">See <see cref="ImportPlan.Make"/>.</param>
    public void Put(IReadOnlyList<string> hostNames, string? target)
    {
        var plan = ImportPlan.Make(hostNames, target);
        var progress = new Progress(notes, plan.Count, files.Image.Time);
        files.Atomically(() =>
        {
            foreach ((HostFile source, string name) in plan)
            {
                TransferException.Naming(source.Path, () =>
                {
                    byte[] bytes = HostFiles.Read(source.Path);
                    progress.Begin(source.Path, bytes.Length);
                    Put(source.Path, bytes, name);
                });
            }
        });
    }

    /// <param name="origin">What messages call the bytes.</param>
    public void Put(string origin, byte[] bytes, string name)
    {
        var target = Designator.Actual(name, FileDomain.Permanent);
        ResolvedName resolved = files.Resolve(target);
        FilePath path = resolved.System == SystemFile.None
            ? resolved.Path
            : throw new TransferException($"{name} is a system file, which would not keep {origin}");
        if (!Replace && files.Find(target) is not null)
        {
            throw TransferException.Exists($"{origin}: {path}");
        }

        if (FilePath.IsHfsSyntax(name))
        {
            MakeDirectories(path.Parent);
        }

        if (!IsBinary && SomFile.TransferDamage(bytes) is { } damage)
        {
            throw new TransferException(
                $"{origin}: a text-mode transfer has damaged this file: {damage}. Transfer it again in binary mode");
        }

        int? binaryCode = BinaryContent.CodeOf(bytes);
        bool mayBeText = !IsBinary && binaryCode is null
            && Code is not (FileCodes.NmObj or FileCodes.NmRl or FileCodes.NmXl or FileCodes.NmPrg);
        if (mayBeText && Math.Max(bytes.Count((byte)'\n'), bytes.Count((byte)'\r')) > MostLines)
        {
            throw new TransferException($"{origin}: a text has at most {MostLines:N0} lines. --binary takes any file");
        }

        if (mayBeText && HostText.Decode(bytes, Encoding) is { } text)
        {
            PutText(origin, text, target);
        }
        else if (mayBeText && Encoding is not null)
        {
            throw new TransferException($"{origin}: the file is no text in {Encoding}");
        }
        else
        {
            files.Write(target, FileLayout.Binary(Code ?? binaryCode ?? 0), bytes);
            if (mayBeText)
            {
                Note(origin, $"it has NUL or other bytes that no text has, so {path} is a binary file.");
            }
            else if (!IsBinary && binaryCode is not null && BinaryContent.FaultOf(bytes) is { } fault)
            {
                Note(origin, $"{path} cannot be read: {fault}. If it came by FTP, was that in binary mode?");
            }
        }
    }

    private static string FirstGuessedWord(IReadOnlyList<string> lines)
    {
        const int MostShown = 30;
        foreach ((int index, string line) in lines.Index())
        {
            if (!Ascii.IsValid(line))
            {
                string word = line.Split(' ', '\t').First(each => !Ascii.IsValid(each));
                int start = Math.Max(word.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F') - (MostShown / 2), 0);
                return $", so that line {index + 1} has {string.Concat(word.Skip(start).Take(MostShown))}";
            }
        }

        return "";
    }

    private void PutText(string origin, HostText text, Designator target)
    {
        files.WriteLines(target, text.Lines, FileLayout.TextHolding(text.Lines) with { Code = Code ?? 0 });
        if (text.GuessedEncoding is { } guess)
        {
            Note(origin, $"read as {guess}{FirstGuessedWord(text.Lines)}. If that is wrong, use put --encoding.");
        }
    }

    private void Note(string origin, string note) => notes.WriteLine(TerminalText.Printable($"{origin}: {note}"));

    private void MakeDirectories(FilePath directory)
    {
        if (files.Find(Designator.Actual(directory.Hfs, FileDomain.Permanent)) is null)
        {
            MakeDirectories(directory.Parent);
            files.Directory.MakeDirectory(directory.Hfs);
        }
    }
}
