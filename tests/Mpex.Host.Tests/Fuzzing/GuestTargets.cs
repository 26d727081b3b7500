using System.Buffers.Binary;
using Mpex.Kernel.Intrinsics;
using Mpex.Kernel.Processes;
using Mpex.Som;

namespace Mpex.Host.Tests.Fuzzing;

/// <summary>A program with many entry points, each run in turn, since most random code traps at once.</summary>
internal abstract class GuestTarget : Target
{
    private const int Entries = 12;

    private static readonly string[] Texts =
    [
        "DATA ", "%DATA%", "$STDLIST ", "$NULL ", "PROG ", "%XL.PUB.SYS%", "%puts%", "HPUSER ", "JCW ", "X ", "/ ",
        "*A ",
        @"ECHO hi\x0D", @"FILE A=DATA,OLD\x0D", @"RUN PROG\x0D", "-32768 ", @"\x1B[2J", "",
    ];

    private static readonly long[] Numbers =
    [
        0, 0, 0, 1, 1, 2, 2, 3, 3, 3, 4, 5, 8, 10, 16, -1, -2, -10, -80, 80, 255, 256, 32767, -32768, 65535, 65536,
        int.MaxValue, int.MinValue, 0x4000_0000, 0x4000_1000, 0x5000, 0xC000_0000,
    ];

    public override Trial Next(Random random) => new()
    {
        Files = new() { ["SRC"] = string.Join('\n', Source(random)), ["DATA"] = "one\ntwo\nthree\n" },
        Commands =
        [
            "ASMXL SRC", "LINK TO=PROG;CAP=IA,BA,PH,MR,DS",
            .. Enumerable.Range(0, Entries).Select(entry => $"RUN PROG,E{entry}"), "PURGE DATA",
        ],
        Typed = "some input\n\n12\n",
        MayNotEnd = true,
    };

    protected static string Number(Random random) =>
        $"{(int)(random.Next(4) == 0 ? random.Next(70) : random.Pick(Numbers))}";

    /// <summary>Mostly the address of a text, of some words or of a plain buffer.</summary>
    protected static string Pointer(Random random) => random.Next(20) switch
    {
        0 => Number(random),
        1 => $"words+{random.Next(8)}",
        < 4 => "0",
        < 10 => $"text{random.Next(Texts.Length)}",
        < 17 => $"words+{4 * random.Next(48)}",
        _ => "buffer",
    };

    protected static string[] Load(string value, int register) =>
        [$" LDIL L'{value},%r{register}", $" LDO R'{value}(%r{register}),%r{register}"];

    protected abstract IEnumerable<string> Body(Random random);

    private IEnumerable<string> Source(Random random) =>
    [
        " .DATA",
        .. Texts.SelectMany((text, index) => new[] { " .ALIGN 8", $"text{index} .STRINGZ \"{text}\"", " .BLOCKZ 40" }),
        " .ALIGN 8",
        "words",
        .. Enumerable.Range(0, 64).Select(_ => random.Next(3) switch
        {
            0 => $" .HALF {random.Next(20)},{random.Next(20)}",
            1 => $" .WORD {Pointer(random)}",
            _ => $" .WORD {Number(random)}",
        }),
        "buffer .BLOCKZ 70000",
        " .CODE",
        .. IntrinsicCatalog.All().Select(intrinsic => $" .IMPORT {intrinsic.Name},CODE"),
        .. Procedure("_start", "ENTRY", []),
        .. Enumerable.Range(0, Entries).SelectMany(entry => Procedure($"E{entry}", "SEC_PROG", Body(random))),
    ];

    private static string[] Procedure(string name, string type, IEnumerable<string> body) =>
        [$" .EXPORT {name},{type}", $"{name} .PROC", " .CALLINFO CALLS,SAVE_RP,FRAME=512", " .ENTER", .. body,
            " .LEAVE", " .PROCEND"];
}

/// <summary>
/// GCC's instructions with bits flipped, and words that are wholly random, on registers with telling values.
/// </summary>
internal sealed class InstructionTarget : GuestTarget
{
    private readonly uint[] words =
    [
        .. from name in new[] { "BYTECODE.o", "GRID.o", "LEDGER.o", "SORT.o" }
           from module in ObjectFile.Read(Corpus.Read(name))
           from subspace in module.Subspaces
           where module.IsCode(subspace)
           from word in subspace.Data.ToArray().Chunk(4)
           where word.Length == 4
           select BinaryPrimitives.ReadUInt32BigEndian(word),
    ];

    protected override IEnumerable<string> Body(Random random) =>
    [
        .. Enumerable.Range(1, 31)
            .Where(register => register is not (2 or 27 or 30) || random.Next(12) == 0)
            .SelectMany(
                register => Load(random.Next(3) == 0 ? Number(random) : $"buffer+{8 * random.Next(4000)}", register)),
        .. Enumerable.Range(0, 16).Select(_ => random.Next(12) switch
        {
            0 when random.Next(3) == 0 => $" .WORD {random.Next() ^ (random.Next() << 1)}",
            1 when random.Next(4) == 0 => $" BLE {4 * random.Next(1200)}(%sr{random.Next(4, 8)},%r{random.Next(3)})",
            1 => $" .WORD {(random.Pick([0x00, 0x02, 0x03, 0x0C, 0x0E, 0x34, 0x35]) << 26) | random.Next(1 << 26)}",
            < 6 => $" .WORD {(int)random.Pick(words) ^ (1 << random.Next(32))}",
            _ => $" .WORD {(int)random.Pick(words)}",
        }),
    ];
}

/// <summary>Calls of intrinsics, whose arguments have the right shape and any value. File 3 is open.</summary>
internal sealed class IntrinsicTarget : GuestTarget
{
    private readonly List<Intrinsic> intrinsics =
        [.. IntrinsicCatalog.All().Where(each => each.Name is not ("PAUSE" or "TERMINATE"))];

    protected override IEnumerable<string> Body(Random random) =>
    [
        .. Call("FOPEN", ["text0", "3", $"{random.Next(6)}", .. Enumerable.Repeat("0", 10)]),
        .. Enumerable.Range(0, 6).Select(_ => random.Pick(intrinsics)).SelectMany(
            each => Call(each.Name, Words(each, random))),
    ];

    private static List<string> Words(Intrinsic intrinsic, Random random)
    {
        int pairs = random.Next(Math.Min(intrinsic.MaxItemPairs, 5) + 1);
        int count = intrinsic.Parameters.Count + (2 * pairs);
        List<string> words =
            intrinsic.ExtensibleCount is null ? [] : [random.Next(10) == 0 ? Number(random) : $"{count}"];
        foreach (var parameter in intrinsic.Parameters)
        {
            if (parameter.Passing == ParameterPassing.LongReference)
            {
                words.AddRange(words.Count % 2 == 1 ? ["0"] : []);
                words.AddRange(Pointer(random), random.Next(20) == 0 ? Number(random) : $"{SpaceIds.Data}");
            }
            else if (parameter.Passing == ParameterPassing.Reference)
            {
                words.Add(Pointer(random));
            }
            else
            {
                words.Add(parameter.Name == "filenum" && random.Next(5) > 0 ? "3" : Number(random));
            }
        }

        words.AddRange(Enumerable.Range(0, pairs).SelectMany(_ =>
            new[] { $"{random.Next(random.Pick([8, 20, 60]))}", Pointer(random) }));
        return words;
    }

    private static IEnumerable<string> Call(string name, List<string> words) =>
    [
        .. words.SelectMany((word, index) =>
            index < 4 ? Load(word, 26 - index) : [.. Load(word, 19), $" STW %r19,{-36 - (4 * index)}(%sp)"]),
        $" BL {name},%rp",
        " NOP",
    ];
}
