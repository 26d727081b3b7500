using Microsoft.Data.Sqlite;

namespace Mpex.Files;

/// <summary>Reads the columns of a result from left to right.</summary>
internal sealed class Row(SqliteDataReader reader)
{
    private int next;

    public long Long() => OptionalLong() ?? 0;

    public int Int() => (int)Long();

    public bool Bool() => Long() != 0;

    public string Text() => OptionalText() ?? "";

    public long? OptionalLong() => Advance() ? reader.GetInt64(next - 1) : null;

    public string? OptionalText() => Advance() ? reader.GetString(next - 1) : null;

    public byte[] Bytes() => Advance() && reader.GetValue(next - 1) is byte[] bytes ? bytes : [];

    private bool Advance() => !reader.IsDBNull(next++);
}
