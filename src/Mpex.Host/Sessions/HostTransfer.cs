using Mpex.Files;
using Mpex.Host.Transfer;
using Mpex.Tui;

namespace Mpex.Host.Sessions;

/// <summary>mpex put and mpex get, for the TUI's dialogs.</summary>
internal sealed class HostTransfer : IHostTransfer
{
    public TransferResult CopyIn(FileSystem files, string hostName, string? name, bool replace) =>
        Attempt(notes => new Importer(files, notes) { Replace = replace }.Put([hostName], name));

    public TransferResult CopyOut(FileSystem files, string name, string hostName, bool replace) =>
        Attempt(notes => new Exporter(files, notes) { Replace = replace }.Get(name, hostName));

    private static TransferResult Attempt(Action<TextWriter> copy)
    {
        using var notes = new StringWriter();
        try
        {
            copy(notes);
            return new TransferResult(TransferOutcome.Done, notes.ToString().ReplaceLineEndings(" ").Trim());
        }
        catch (TransferException refusal) when (refusal.Existing is { } file)
        {
            return new TransferResult(TransferOutcome.WouldOverwrite, $"{file} exists.");
        }
        catch (Exception refusal) when (refusal is TransferException or FileSystemException or IOException
                                            or UnauthorizedAccessException or ArgumentException)
        {
            return new TransferResult(TransferOutcome.Refused, refusal.Message);
        }
    }
}
