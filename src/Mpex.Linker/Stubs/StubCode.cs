using System.Buffers.Binary;
using Mpex.Linker.Fixups;
using Mpex.Linker.Model;
using Mpex.Linker.Output;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Linker.Stubs;

/// <summary>The instructions of each kind of stub (Run-time Architecture Document, 2.5.4 and 2.5.5).</summary>
internal ref struct StubCode
{
    public const int LongBranchBytes = 2 * 4;
    public const int ImportBytes = 8 * 4;
    public const int ExportBytes = 7 * 4;

    /// <summary>Four single arguments, a double result, the call between them and a long branch.</summary>
    public const int LongestRelocationBytes = ((8 + 3) * 4) + ReturnPathBytes + LongBranchBytes;

    private const int ReturnPathBytes = 5 * 4;

    private readonly Link link;
    private readonly Piece island;
    private readonly Span<byte> contents;
    private int offset;

    private StubCode(Link link, Piece island)
    {
        this.link = link;
        this.island = island;
        contents = island.Contents;
    }

    public static int LengthOf(Stub stub) => stub.Kind switch
    {
        StubKind.Import => ImportBytes,
        StubKind.Export => ExportBytes,
        StubKind.Relocation => stub.Moves.Result.Length == 0 ? 4 : ReturnPathBytes,
        _ => LongBranchBytes,
    } + (4 * (stub.Moves.Arguments.Length + stub.Moves.Result.Length)) + (stub.IsFar ? LongBranchBytes : 0);

    /// <summary>Where an export or relocation stub has its BL.</summary>
    public static uint BranchAddress(Stub stub)
    {
        bool savesRp = stub.Kind == StubKind.Relocation && stub.Moves.Result.Length > 0;
        return stub.Address + (4 * (uint)(stub.Moves.Arguments.Length + (savesRp ? 1 : 0)));
    }

    public static void Write(Link link)
    {
        foreach (var island in link.Islands)
        {
            var code = new StubCode(link, island.Piece);
            foreach (var stub in island.Stubs)
            {
                code.Write(stub);
            }
        }
    }

    private void Write(Stub stub)
    {
        switch (stub.Kind)
        {
            case StubKind.Import:
                Import(stub.Target.XrtOffset);
                break;
            case StubKind.Export:
                Export(stub);
                break;
            case StubKind.Relocation:
                Relocation(stub);
                break;
        }

        if (stub.IsFar || stub.Kind is StubKind.LongBranch or StubKind.MillicodeLongBranch)
        {
            LongBranch((int)stub.Destination);
        }
    }

    private void Import(int xrtOffset)
    {
        Emit(0x4B613FF9); // ldw -4(dp),r1
        Emit(0x6BDB3FC1); // stw dp,-32(sp)
        Emit(Fields.Left21.Put(0x28200000, Selectors.Left(xrtOffset))); // addil L'entry,r1
        Emit(Fields.Immediate14.Put(0x34210000, Selectors.Right(xrtOffset))); // ldo R'entry(r1),r1
        Emit(0x48340020); // ldw 16(r1),r20
        Emit(0x6BC23FD1); // stw rp,-24(sp)
        Emit(0xE280E000); // be 0(sr7,r20)
        Emit(0x000024B5); // mfsp sr4,r21
    }

    /// <summary>The result is copied and not moved: GCC's calls do not say where they expect it.</summary>
    private void Export(Stub stub)
    {
        Emit(stub.Moves.Arguments);
        Branch(0xE8400000, stub); // bl procedure,rp
        Emit(0xD45F0C1E); // dep r31,31,2,rp
        Emit(stub.Moves.Result);
        Emit(0x4BD53FC9); // ldw -28(sp),r21
        Emit(0x4BC23FD1); // ldw -24(sp),rp
        Emit(0x00153820); // mtsp r21,sr4
        Emit(0xE0402000); // be 0(sr4,rp)
        Emit(0x4BDB3FC1); // ldw -32(sp),dp
    }

    private void Relocation(Stub stub)
    {
        Emit(stub.Moves.Arguments);
        if (stub.Moves.Result.Length == 0)
        {
            Branch(0xE8000002, stub); // b,n target
            return;
        }

        Emit(0x6BC23FF1); // stw rp,-8(sp)
        Branch(0xE8400002, stub); // bl,n target,rp
        Emit(Instructions.Nop);
        Emit(stub.Moves.Result);
        Emit(0x4BC23FF1); // ldw -8(sp),rp
        Emit(0xE840C002); // bv,n 0(rp)
    }

    private void LongBranch(int destination)
    {
        CodeMove.NoteLeftPart(link, island, offset);
        Emit(Fields.Left21.Put(0x20200000, Selectors.Left(destination))); // ldil L'target,r1
        Emit(Fields.Branch17.Put(0xE0202002, Selectors.Right(destination))); // be,n R'target(sr4,r1)
    }

    private void Branch(uint instruction, Stub stub)
    {
        uint destination = stub.IsFar ? stub.Address + (uint)(LengthOf(stub) - LongBranchBytes) : stub.Destination;
        Emit(Fields.Branch17.Put(instruction, (int)(destination - island.Address) - offset - Instructions.BranchBias));
    }

    private void Emit(uint[] instructions)
    {
        foreach (uint instruction in instructions)
        {
            Emit(instruction);
        }
    }

    private void Emit(uint instruction)
    {
        BinaryPrimitives.WriteUInt32BigEndian(contents[offset..], instruction);
        offset += 4;
    }
}
