using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Translation;

namespace Mpex.PaRisc.Memory;

/// <summary>The bytes of one module, and the offset in the code space where they belong.</summary>
public sealed record CodeSegment(uint Address, ReadOnlyMemory<byte> Bytes);

/// <summary>
/// The read-only code and literals of one program or library. Any number of processes, on any threads, may map it
/// under any space id. They share its decoded and translated code.
/// </summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "Shared without an owner: the blocks' finalizers free them.")]
public sealed unsafe class CodeSpace
{
    /// <summary>The greatest distance from the first byte to the last.</summary>
    public const int MaximumLength = 256 << 20;

    private static uint lastSerial;

    private readonly NativeBlock bytes;
    private readonly NativeBlock decoded;
    private readonly Lock decoding = new();

    /// <summary>Copies the segments. Gaps between them hold zeros.</summary>
    /// <exception cref="ArgumentException">
    /// They span more than <see cref="MaximumLength"/>, or leave a code quadrant.
    /// </exception>
    public CodeSpace(params IReadOnlyList<CodeSegment> segments)
    {
        long start = segments.Count == 0 ? 0 : uint.MaxValue;
        long end = 0;
        for (int i = 0; i < segments.Count; i++)
        {
            start = Math.Min(start, segments[i].Address & ~7u);
            end = Math.Max(end, ((long)segments[i].Address + segments[i].Bytes.Length + 7) & ~7);
        }

        long quadrant = start >> 30;
        if (end - start > MaximumLength || end >= (quadrant + 1) << 30 || quadrant == AddressSpace.DataStart >> 30)
        {
            throw new ArgumentException($"Code from {start:x} to {end:x} does not fit a code space.", nameof(segments));
        }

        Profile = new BranchProfile(this);
        Translations = new TranslationCache(this);
        Start = (uint)start;
        Length = (uint)(end - start);
        bytes = new NativeBlock(Length);
        decoded = new NativeBlock(((Length / 4L) + 2) * sizeof(Decoded));
        for (int i = 0; i < segments.Count; i++)
        {
            var (address, content) = segments[i];
            content.Span.CopyTo(new Span<byte>(bytes.Start + (address - Start), content.Length));
        }
    }

    internal uint Start { get; }

    internal uint Length { get; }

    internal BranchProfile Profile { get; }

    internal TranslationCache Translations { get; }

    /// <summary>Tells this space from every other that there has been, without keeping it alive.</summary>
    internal uint Serial { get; } = Interlocked.Increment(ref lastSerial);

    internal Window Window => new()
    {
        Origin = bytes.Start - Start,
        Start = Start,
        ReadableLength = Length,
        Serial = Serial,
    };

    /// <summary>
    /// One entry for each word, filled in when the word first runs. Two empty ones at the end stop a run.
    /// </summary>
    internal Decoded* Instructions => (Decoded*)decoded.Start;

    internal bool Contains(uint offset) => offset - Start < Length;

    /// <summary>The entry for an offset that this space contains, whatever its privilege bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Decoded* At(uint offset) => Instructions + ((offset - Start) >> 2);

    internal Decoded* DecodedAt(uint offset)
    {
        Decoded* entry = At(offset);
        if (entry->Operation == Operation.Undecoded)
        {
            Decode(offset, entry);
        }

        return entry;
    }

    /// <summary>A copy of the instruction at any offset.</summary>
    internal Decoded InstructionAt(uint offset) =>
        Contains(offset) ? *DecodedAt(offset) : new Decoded { Operation = Operation.Illegal };

    internal long CountAt(uint offset) => Contains(offset) ? At(offset)->Count : 0;

    internal uint WordAt(uint offset) =>
        BinaryPrimitives.ReadUInt32BigEndian(new ReadOnlySpan<byte>(bytes.Start + ((offset - Start) & ~3u), 4));

    /// <summary>Another thread may be running the word, so its operation is stored last.</summary>
    private void Decode(uint offset, Decoded* entry)
    {
        Decoded fresh = Decoder.Decode(WordAt(offset));
        lock (decoding)
        {
            if (entry->Operation == Operation.Undecoded)
            {
                *entry = fresh with
                {
                    Operation = Operation.Undecoded,
                    Count = entry->Count,
                    Arrivals = entry->Arrivals,
                    LastSource = entry->LastSource,
                    Entry = entry->Entry,
                };
                Volatile.Write(ref *(byte*)&entry->Operation, (byte)fresh.Operation);
            }
        }
    }
}
