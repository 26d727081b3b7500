using Mpex.Files;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Browsing;

/// <summary>The dialogs that copy files in from the host and out to it.</summary>
internal sealed class TransferQuestions(IDesk desk, IHostTransfer transfer, FileSystem files)
{
    private const int MostCandidates = 2000;

    private static string Where => $"The host's folder is {Environment.CurrentDirectory}.";

    public Question Put() => new("Put a host file into the image", $"{Where} "
        + $"Without a name, hello.c becomes HELLO in {files.Identity.Group}.{files.Identity.Account}.")
    {
        Fields = [HostField(""), new Field("Name here")],
        Accept = answers => Copy(answers[0], $"{answers[0]} is in the image.", replace =>
            transfer.CopyIn(files, WithHome(answers[0]), answers[1] is "" ? null : answers[1], replace)),
    };

    public Question Get(FilePath path) => new($"Get {path} out to the host", Where)
    {
        Fields = [HostField(path.Name)],
        Accept = answers => Copy(answers[0], $"{path} is now {answers[0]} on the host.", replace =>
            transfer.CopyOut(files, path.Hfs, WithHome(answers[0]), replace)),
    };

    private static Field HostField(string text) => new("Host file", text) { Complete = HostNames };

    private static string WithHome(string path) => path.StartsWith("~/", StringComparison.Ordinal)
        ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), path[2..])
        : path;

    private static List<string> HostNames(string typed)
    {
        string start = Path.GetFileName(typed);
        string folder = typed[..^start.Length];
        try
        {
            return
            [
                .. new DirectoryInfo(folder is "" ? "." : WithHome(folder)).EnumerateFileSystemInfos()
                    .Where(entry => entry.Name.StartsWith(start, StringComparison.Ordinal))
                    .Where(entry => start != "" || entry.Name[0] != '.')
                    .Take(MostCandidates)
                    .Select(entry => folder + entry.Name + (entry is DirectoryInfo ? Path.DirectorySeparatorChar : ""))
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    private string? Copy(string hostName, string success, Func<bool, TransferResult> copy)
    {
        var result = hostName is "" ? new TransferResult(TransferOutcome.Refused, "Name a host file.") : copy(false);
        switch (result.Outcome)
        {
            case TransferOutcome.Refused:
                return result.Message;
            case TransferOutcome.WouldOverwrite:
                desk.Ask(new Question("Replace it?", result.Message)
                {
                    Choices = [("Yes", () => Report(copy(true), success)), ("No", () => { })],
                });
                return null;
            default:
                Report(result, success);
                return null;
        }
    }

    private void Report(TransferResult result, string success) =>
        desk.Notify(result.Message is "" ? success : result.Message);
}
