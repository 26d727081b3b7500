using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mpex.Files;
using Mpex.PaRisc.Memory;

namespace Mpex.Kernel.Intrinsics.Binding;

/// <summary>
/// A guest's buffer. Every access is checked, and a bad one throws <see cref="GuestAccessException"/>.
/// </summary>
internal readonly record struct GuestBytes(AddressSpace Memory, LongPointer Address)
{
    /// <summary>Beyond any name or command, so that text without its end is not scanned for a gigabyte.</summary>
    private const int LongestText = 4096;

    /// <summary>MPE's lengths count bytes when negative and 16-bit words when positive.</summary>
    public static int BytesIn(int length) => length < 0 ? -length : 2 * length;

    public static GuestBytes operator +(GuestBytes bytes, int offset) =>
        bytes with { Address = bytes.Address + offset };

    public ReadOnlySpan<byte> Read(int length) => Memory.Readable(Address, length);

    public Span<byte> Writable(int length) => Memory.Writable(Address, length);

    public void Write(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Writable(bytes.Length));

    /// <summary>Fills a field: the text is cut to it, or padded with blanks.</summary>
    public void WritePadded(string text, int length)
    {
        var field = Writable(length);
        byte[] bytes = RecordText.Encode(text);
        field.Fill((byte)' ');
        bytes.AsSpan(0, Math.Min(bytes.Length, length)).CopyTo(field);
    }

    public string Text(int length) => RecordText.Decode(Read(length));

    /// <summary>The text up to the first character that does not belong to it.</summary>
    public string TextWhile(Func<char, bool> belongs)
    {
        var bytes = Memory.ReadableFrom(Address);
        int length = 0;
        while (length < Math.Min(bytes.Length, LongestText) && belongs((char)bytes[length]))
        {
            length++;
        }

        return Text(length);
    }

    /// <summary>The text between the first character and its next occurrence, as in %NAME%.</summary>
    public string DelimitedText()
    {
        char delimiter = (char)Read(1)[0];
        return (this + 1).TextWhile(each => each != delimiter);
    }

    /// <summary>A file name, perhaps after * or $. It ends at the first character that no name has.</summary>
    public string FileName()
    {
        string mark = Read(1)[0] is (byte)'*' or (byte)'$' ? Text(1) : "";
        return mark + (this + mark.Length).TextWhile(each => FilePath.IsHfsCharacter(each) || each == '/');
    }

    /// <summary>
    /// A command ends at a carriage return. A NUL ends it too, or a C string without one would run on into other data.
    /// </summary>
    public string Command() => TextWhile(each => each is not ('\r' or '\0'));

    public Ref<T> As<T>()
        where T : unmanaged => new(this);
}

/// <summary>A guest's variable, passed by reference. It need not be aligned.</summary>
internal readonly record struct Ref<T>(GuestBytes Bytes)
    where T : unmanaged
{
    public T Get() => Swapped(MemoryMarshal.Read<T>(Bytes.Read(Unsafe.SizeOf<T>())));

    public void Set(T value) => MemoryMarshal.Write(Bytes.Writable(Unsafe.SizeOf<T>()), Swapped(value));

    /// <summary>The element at an index, when the variable is the first of an array.</summary>
    public Ref<T> At(int index) => new(Bytes + (index * Unsafe.SizeOf<T>()));

    private static T Swapped(T value)
    {
        if (BitConverter.IsLittleEndian)
        {
            MemoryMarshal.AsBytes(new Span<T>(ref value)).Reverse();
        }

        return value;
    }
}

internal static class OptionalReferences
{
    /// <summary>For a parameter that a call may omit, but not with the other arguments that this one has.</summary>
    public static Ref<T> Required<T>(this Ref<T>? variable)
        where T : unmanaged => variable ?? throw new FileSystemException(FileError.ParameterMissing);
}

/// <summary>The pairs of item number and item that end a call, up to the first item number 0.</summary>
internal sealed class ItemList : List<(int Number, GuestBytes Item)>;
