using Mpex.Files;

namespace Mpex.Tui;

public enum TransferOutcome
{
    Done,
    Refused,

    /// <summary>Nothing was copied, because a file of that name exists.</summary>
    WouldOverwrite,
}

/// <param name="Message">Why the copy was refused, or what the user should know although it was done.</param>
public sealed record TransferResult(TransferOutcome Outcome, string Message);

/// <summary>Copies files between the host and the image, as mpex put and mpex get do.</summary>
public interface IHostTransfer
{
    /// <param name="name">The name in the image; by default the host name's stem.</param>
    TransferResult CopyIn(FileSystem files, string hostName, string? name, bool replace);

    TransferResult CopyOut(FileSystem files, string name, string hostName, bool replace);
}
