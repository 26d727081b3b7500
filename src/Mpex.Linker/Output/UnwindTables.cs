using System.Buffers.Binary;
using Mpex.Linker.Model;

namespace Mpex.Linker.Output;

// The three tables that follow the code, each in order of address (Run-time Architecture Document, 9.2 to 9.4).
//
//   unwind        first and last instruction of a procedure, and two words that describe its frame
//   stub unwind   start of a run of like stubs, then their type, words of argument moves and length in words
//   recover       start and end of a guarded region, and its recover code
internal ref struct UnwindTables
{
    private const int UnwindEntrySize = 16;
    private const int StubEntrySize = 8;
    private const int RecoverEntrySize = 12;

    private readonly Link link;
    private readonly Piece table;
    private readonly Span<byte> contents;
    private int offset;

    private UnwindTables(Link link, Piece table)
    {
        this.link = link;
        this.table = table;
        contents = table.Contents;
    }

    public static void Measure(Link link)
    {
        link.Standard.Unwind.Length = link.UnwindRegions.Count * UnwindEntrySize;
        link.Standard.StubUnwind.Length = link.Islands.Sum(island => island.Runs.Count) * StubEntrySize;
        link.Standard.Recover.Length = link.RecoverRegions.Count * RecoverEntrySize;
    }

    public static void Write(Link link)
    {
        var unwind = new UnwindTables(link, link.Standard.Unwind);
        foreach (var (piece, start, end, descriptor) in link.UnwindRegions)
        {
            unwind.Address(piece, start);
            unwind.Address(piece, end - 4);
            unwind.Word((uint)(descriptor.Bits >> 32));
            unwind.Word((uint)descriptor.Bits);
        }

        var stubs = new UnwindTables(link, link.Standard.StubUnwind);
        foreach (var run in link.Islands.SelectMany(island => island.Runs))
        {
            stubs.Address(run.First.Island.Piece, run.First.Offset);
            stubs.Word((uint)(((int)run.First.Kind << 24) | (run.First.Moves.Arguments.Length << 16) | run.Words));
        }

        var recover = new UnwindTables(link, link.Standard.Recover);
        foreach (var region in link.RecoverRegions)
        {
            recover.Address(region.Piece, region.Start);
            recover.Address(region.Piece, region.End);
            recover.Address(region.Piece, region.Recover);
        }
    }

    private void Address(Piece piece, int offsetInPiece)
    {
        CodeMove.NoteWord(link, table, offset);
        Word(piece.Address + (uint)offsetInPiece);
    }

    private void Word(uint word)
    {
        BinaryPrimitives.WriteUInt32BigEndian(contents[offset..], word);
        offset += 4;
    }
}
