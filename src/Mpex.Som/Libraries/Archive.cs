using System.Buffers.Text;
using System.Text;

namespace Mpex.Som;

/// <summary>The ar wrapping of a relocatable library: a signature, then members, each after a text header.</summary>
internal static class Archive
{
    public const int HeaderSize = 60;
    public const string SymbolTableName = "/";

    private const int NameSize = 16;
    private const int SizeOffset = 48;
    private const int SizeDigits = 10;

    public static ReadOnlySpan<byte> Signature => "!<arch>\n"u8;

    private static ReadOnlySpan<byte> HeaderEnd => "`\n"u8;

    /// <summary>The first member, which holds the library symbol table.</summary>
    public static Area SymbolTable(in Area file)
    {
        int start = Signature.Length + HeaderSize;
        if (file.Length < start || !file.Span(Signature.Length, NameSize).StartsWith("/ "u8))
        {
            throw new SomFormatException(SomFault.MissingLibrarySymbolTable, "the archive has no symbol table");
        }

        return file.Part(start, MemberSize(file, start), SomFault.SymbolTable, "the library symbol table");
    }

    /// <summary>The name of the member whose contents start here, if it is a short one.</summary>
    public static string? MemberName(in Area file, long start)
    {
        var field = file.Span(start - HeaderSize, NameSize);
        int end = field.IndexOf((byte)'/');
        return end > 0 ? Encoding.Latin1.GetString(field[..end]) : null;
    }

    /// <summary>A name that ar can list and extract: short, with nothing that a host path would interpret.</summary>
    public static string NameFor(LibraryMember member)
    {
        string name = member.ArchiveName ?? member.Name[(member.Name.LastIndexOf('/') + 1)..];
        var safe = name.Where(each => char.IsAsciiLetterOrDigit(each) || each is '.' or '_' or '-');
        return string.Concat(safe.Take(NameSize - 1).DefaultIfEmpty('_')) + "/";
    }

    public static void WriteHeader(Span<byte> header, string name, DateTimeOffset? time, int size)
    {
        long date = time?.ToUnixTimeSeconds() ?? 0;
        string text = $"{name,-NameSize}{date,-12}{0,-6}{0,-6}{100644,-8}{size,-SizeDigits}`\n";
        Encoding.ASCII.GetBytes(text, header);
    }

    private static int MemberSize(in Area file, int start)
    {
        var header = file.Span(start - HeaderSize, HeaderSize);
        var digits = header.Slice(SizeOffset, SizeDigits);
        return header.EndsWith(HeaderEnd) && Utf8Parser.TryParse(digits, out int size, out _)
            ? size
            : throw new SomFormatException(SomFault.SymbolTable, "the archive's first member header is damaged");
    }
}
