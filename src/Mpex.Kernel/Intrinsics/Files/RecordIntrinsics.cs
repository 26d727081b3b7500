using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Intrinsics.Terminals;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Files;

/// <summary>
/// Reading, writing and positioning. CCE is success, CCG the end of the file, and CCL an error for FCHECK.
/// </summary>
internal sealed class RecordIntrinsics(Process process)
{
    private readonly FileTable files = process.Service<FileTable>();

    [Intrinsic("FREAD", "Reads the next record and returns its length, in the unit that was asked for.")]
    public short FRead(short fileNum, [Long, AnyType] GuestBytes buffer, short length) =>
        (short)(files.Use(fileNum, file => Read(file, buffer, length)) ? files[fileNum]!.LastLength : 0);

    [Intrinsic("FREADDIR", "Reads the record with this number, counted from 0.")]
    public void FReadDir(short fileNum, [Long, AnyType] GuestBytes buffer, short length, int record) =>
        files.Use(fileNum, file => Point(file, record) && Read(file, buffer, length));

    [Intrinsic("FWRITE", "Writes the next record. The control code counts on $STDLIST and in a CCTL file.")]
    public void FWrite(short fileNum, [Long, AnyType] GuestBytes buffer, short length, ushort control) =>
        files.Use(fileNum, file => Write(file, buffer, length, control));

    [Intrinsic("FWRITEDIR", "Writes the record with this number, counted from 0.")]
    public void FWriteDir(short fileNum, [Long, AnyType] GuestBytes buffer, short length, int record) =>
        files.Use(fileNum, file => Point(InPlace(file), record) && Write(file, buffer, length, control: 0));

    [Intrinsic("FUPDATE", "Writes over the record that was read last, in a file that is open for update.")]
    public void FUpdate(short fileNum, [Long, AnyType] GuestBytes buffer, short length) => files.Use(fileNum, file =>
    {
        if (file.Records.Options.Access != RecordAccess.Update)
        {
            throw new FileSystemException(FileError.InconsistentWithAccess);
        }

        Point(InPlace(file), file.LastRead ?? throw new FileSystemException(FileError.InvalidOperation));
        return Write(file, buffer, length, control: 0);
    });

    [Intrinsic("FPOINT", "Makes the record with this number the next; in a byte stream, the byte.")]
    public void FPoint(short fileNum, int record) => files.Use(fileNum, file => Point(file, record));

    [Intrinsic("FSPACE", "Moves forward or back by a number of records.")]
    public void FSpace(short fileNum, short displacement) => files.Use(fileNum, file =>
    {
        long record = (long)file.Records.Position + displacement;
        return record >= 0 && record <= file.Records.Label.Eof && Point(file, (int)record);
    });

    [Intrinsic("FLOCK", "Takes a file's lock. With an odd flag it waits; else CCG tells that another opener has it.")]
    public void FLock(short fileNum, ushort waits) => files.Use(fileNum, file =>
    {
        bool isLocked = file.Records.TryLock();
        return isLocked || (waits & 1) == 0 ? isLocked : throw new NotYetException();
    });

    [Intrinsic("FUNLOCK", "Gives a file's lock back. CCG if the caller did not hold it.")]
    public void FUnlock(short fileNum) => files.Use(fileNum, file => file.Records.Unlock());

    private static bool Point(OpenFile file, int record)
    {
        file.Records.Position = record;
        return true;
    }

    /// <summary>A variable record cannot be replaced without losing those after it.</summary>
    private static OpenFile InPlace(OpenFile file) =>
        file.Records.Layout.Format is RecordFormat.Fixed or RecordFormat.ByteStream
            ? file
            : throw new FileSystemException(FileError.InconsistentWithRecordType);

    private bool Read(OpenFile file, GuestBytes buffer, short length)
    {
        int wanted = GuestBytes.BytesIn(length);
        int position = file.Records.Position;

        // A bad buffer must abort the caller before a message is taken from its queue.
        _ = buffer.Writable(Math.Min(wanted, 1));
        file.LastLength = 0;
        if ((file.IsMessageFile ? AwaitMessage(file) : file.Records.Read(wanted)) is not { } record)
        {
            return false;
        }

        int count = Math.Min(record.Length, wanted);
        buffer.Write(record.AsSpan(0, count));
        (file.LastRead, file.LastLength) = (position, length < 0 ? count : (count + 1) / 2);
        file.Transfers++;
        return true;
    }

    private static bool Write(OpenFile file, GuestBytes buffer, short length, int control)
    {
        ReadOnlySpan<byte> data = length == 0 ? [] : buffer.Read(GuestBytes.BytesIn(length));
        bool addsControl = file.Records.Layout.HasCarriageControl && control != CarriageControl.InFirstByte;
        bool written = file.Records.Write(addsControl ? [control == 0 ? (byte)' ' : (byte)control, .. data] : data);
        file.LastLength = written ? Math.Abs((int)length) : 0;
        file.Transfers += written ? 1 : 0;
        if (file.PostsEachWrite)
        {
            file.Records.Flush();
        }

        return written;
    }

    /// <summary>The first read waits for a writer to come. A later one waits only while there is a writer.</summary>
    private byte[]? AwaitMessage(OpenFile file)
    {
        DateTimeOffset now = process.Session.System.Clock.GetUtcNow();
        DateTimeOffset since = file.WaitingSince ?? now;
        file.WaitingSince = null;
        bool mayCome = file.Transfers == 0 || file.WaitsAlways || file.Records.HasWriters;
        byte[]? message = file.Records.Read();
        if (message is not null || !mayCome)
        {
            return message;
        }

        if (now - since >= file.Timeout)
        {
            throw new FileSystemException(FileError.ReadTimeout);
        }

        file.WaitingSince = since;
        throw new NotYetException();
    }
}
