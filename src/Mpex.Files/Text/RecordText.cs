using System.Text;
using System.Text.Unicode;

namespace Mpex.Files;

/// <summary>The text of a record: UTF-8, or Latin-1 where the bytes are no UTF-8.</summary>
public static class RecordText
{
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Encoding.Latin1.GetString(bytes);

    public static byte[] Encode(string text) => Encoding.UTF8.GetBytes(text);
}
