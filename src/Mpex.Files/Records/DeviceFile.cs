namespace Mpex.Files;

/// <summary>$STDIN, $STDINX, $STDLIST or $NULL. Without devices, each behaves as $NULL does.</summary>
internal sealed class DeviceFile(ResolvedName name, OpenOptions options, IFileDevices? devices)
    : RecordFile(name, options)
{
    public override FileLabel Label { get; } = new(name.Path, FileLayout.Text) { Domain = FileDomain.Temporary };

    public override byte[]? Read(int wanted = FileLayout.MaxRecordSize)
    {
        Require(Name.System != SystemFile.StdList);
        return Name.System != SystemFile.Null && devices?.ReadLine(Name.System == SystemFile.StdInX) is { } line
            ? RecordText.Encode(line)
            : null;
    }

    public override bool Write(ReadOnlySpan<byte> record)
    {
        WriteLine(RecordText.Decode(record));
        return true;
    }

    public override void WriteLine(string line)
    {
        Require(Name.System is SystemFile.StdList or SystemFile.Null);
        if (Name.System == SystemFile.StdList)
        {
            devices?.WriteLine(line);
        }
    }
}
