using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

/// <summary>Points $STDIN and $STDLIST at files until it is disposed. The CI's operators and RUN both use it.</summary>
internal sealed class Redirection(Session session) : IDisposable
{
    private Scope inputScope;
    private Scope outputScope;
    private RecordFile? file;
    private RecordFile? messages;
    private FileSystemException? writeError;

    private FileSystem Files => session.Files;

    /// <param name="name">A file, *formal, $NULL or $STDIN.</param>
    public void ReadFrom(string name) => Guard(name, () =>
    {
        var designator = Designator.Actual(name);
        if (Files.Find(designator) is { Layout.Type: FileType.Message })
        {
            messages = Files.Open(designator, new OpenOptions());
            inputScope = session.Redirect(new MessageInput(messages), null);
        }
        else if (Files.Resolve(designator).System is not (SystemFile.StdIn or SystemFile.StdInX))
        {
            inputScope = session.Redirect(LineInput.From(Files.Read(designator).Lines.Select(RecordText.Encode)), null);
        }
    });

    /// <summary>
    /// As &gt; and &gt;&gt; do. A plain name means a temporary file; an HFS name, a permanent byte stream.
    /// </summary>
    public void WriteTo(string name, bool append) => Guard(name, () =>
    {
        bool isHfs = FilePath.IsHfsSyntax(name);
        bool anyDomain = isHfs || append || name is ['*' or '$', ..];
        var designator = Designator.Actual(name, anyDomain ? null : FileDomain.Temporary);
        bool exists = Files.Resolve(designator).System != SystemFile.NewPass && Files.Find(designator) is not null;
        var access = append ? RecordAccess.Append : RecordAccess.Write;
        Open(designator, new OpenOptions(exists ? OpenMode.Old : OpenMode.New, access)
        {
            Layout = isHfs ? FileLayout.ByteStream : FileLayout.Text,
            Disposition = exists ? Disposition.Unchanged : isHfs ? Disposition.Permanent : Disposition.Temporary,
        });
    });

    /// <summary>As RUN's STDLIST= does: the file must exist, unless it is new or an equation describes it.</summary>
    public void ListTo(string name, bool isNew) => Guard(name, () =>
    {
        var designator = Designator.Actual(name);
        isNew |= name.StartsWith('*') && Files.Find(designator) is null;
        Open(designator, new OpenOptions(isNew ? OpenMode.New : OpenMode.Old, RecordAccess.Write)
        {
            Layout = FileLayout.FixedText(132) with { Limit = FileLayout.Text.Limit },
            Disposition = isNew ? Disposition.Temporary : Disposition.Unchanged,
        });
    });

    /// <summary>Closes the output file, which keeps what was written even if the command failed.</summary>
    public void Dispose()
    {
        using var closing = file;
        using var closingInput = messages;
        try
        {
            if (file is not null)
            {
                session.StdList.FinishLine();
            }
        }
        finally
        {
            outputScope.Dispose();
            inputScope.Dispose();
        }

        Guard(file?.Name.ToString() ?? "", () => file?.Close());
        Guard(messages?.Name.ToString() ?? "", () => messages?.Close());
    }

    private static void Guard(string name, Action work)
    {
        try
        {
            work();
        }
        catch (FileSystemException error)
        {
            throw new CommandException(CiMessage.CannotRedirect.With(error.FileName ?? name), error);
        }
    }

    private void Open(Designator name, OpenOptions options)
    {
        var system = Files.Resolve(name).System;
        if (system != SystemFile.StdList)
        {
            file = system == SystemFile.Null ? null : Files.Open(name, options);
            outputScope = session.Redirect(null, file is null ? LineOutput.Null : LineOutput.To(Write));
        }
    }

    /// <summary>
    /// When the file is full the command fails, and the rest, the error first, goes to the real $STDLIST.
    /// </summary>
    private void Write(byte[] line)
    {
        if (writeError is not null)
        {
            session.OwnOutput.WriteLine(line);
            return;
        }

        try
        {
            file!.WriteLine(RecordText.Decode(line));
        }
        catch (FileSystemException error)
        {
            writeError = error;
            throw;
        }
    }

    /// <summary>Takes from a message file only the records that the command reads.</summary>
    private sealed class MessageInput(RecordFile messages) : LineInput
    {
        protected override byte[]? Read(ReadRequest request) =>
            messages.Read() is { } record ? record.AsSpan().TrimEnd((byte)' ').ToArray() : null;
    }
}
