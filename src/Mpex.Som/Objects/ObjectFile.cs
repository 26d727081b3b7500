namespace Mpex.Som;

/// <summary>An NMOBJ file: one or more modules, end to end.</summary>
public static class ObjectFile
{
    /// <summary>A file system pads the last record, and a transfer may too: XMODEM with Control-Z.</summary>
    private static ReadOnlySpan<byte> Padding => "\0 \u001A"u8;

    /// <exception cref="SomFormatException">The file is damaged, or is not for this machine.</exception>
    public static IReadOnlyList<SomModule> Read(ReadOnlyMemory<byte> file) =>
        [.. ReadMembers(file).Select(member => member.Module)];

    /// <summary>The modules with their own bytes, ready to go into a library unchanged.</summary>
    /// <exception cref="SomFormatException">The file is damaged, or is not for this machine.</exception>
    public static IReadOnlyList<LibraryMember> ReadMembers(ReadOnlyMemory<byte> file)
    {
        var source = new SourceFile(file);
        return source.Read(() => ReadMembers(file, source));
    }

    public static byte[] Write(params IEnumerable<SomModule> modules)
    {
        var output = new ByteWriter();
        foreach (var module in modules)
        {
            output.Bytes(new ModuleWriter(module).Write().Span);
        }

        return output.ToArray();
    }

    private static List<LibraryMember> ReadMembers(ReadOnlyMemory<byte> rest, SourceFile source)
    {
        var modules = new List<LibraryMember>(1);
        while (true)
        {
            var reader = new ModuleReader(rest, source);
            modules.Add(new LibraryMember(reader.Read(), rest[..reader.Length]));
            int padding = rest.Span[reader.Length..].IndexOfAnyExcept(Padding);
            if (padding < 0)
            {
                return modules;
            }

            rest = rest[(reader.Length + padding)..];
        }
    }
}
