using System.Buffers.Binary;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Linker.Tests.Passes;

/// <summary>A linked module as a reader of its file sees it.</summary>
internal sealed class Linked
{
    private Linked(LinkResult result)
    {
        Assert.True(result.Module is not null, string.Join("; ", result.Texts()));
        Result = result;
        Module = ObjectFile.Read(ObjectFile.Write(result.Module))[0];
    }

    public LinkResult Result { get; }

    public SomModule Module { get; }

    public ExecutableHeader Header => Module.Executable;

    public static Linked Program(LinkRequest request) => new(ModuleLinker.LinkProgram(request));

    public static Linked Program(params InputModule[] modules) => Program(Inputs.Program(modules));

    public static Linked LibraryModule(LinkRequest request, uint codeStart = 0x5000) =>
        new(ModuleLinker.LinkLibraryModule(request, codeStart));

    public static Linked Shared(params InputModule[] modules) => LibraryModule(new(modules) { SharesData = true });

    public Symbol Find(string name, SymbolType type = SymbolType.Code) =>
        Module.Symbols.Single(symbol => symbol.Name == name && symbol.Type == type);

    public uint AddressOf(string name, SymbolType type = SymbolType.Code) => Find(name, type).Address;

    /// <summary>Each record of the name, as type and scope.</summary>
    public string[] Forms(string name) =>
        [.. Module.Symbols.Where(symbol => symbol.Name == name).Select(
            symbol => $"{symbol.Type} {symbol.Scope}").Order()];

    public uint Word(uint address)
    {
        var subspace = Module.Subspaces.First(each => each.IsLoadable && each.Start <= address && address < each.End);
        return BinaryPrimitives.ReadUInt32BigEndian(subspace.Data.Span[(int)(address - subspace.Start)..]);
    }

    public uint[] Words(uint address, int count) =>
        [.. Enumerable.Range(0, count).Select(index => Word(address + (4 * (uint)index)))];

    /// <summary>Where the BL at this address leads.</summary>
    public uint BranchTarget(uint address) => address + 8 + (uint)Fields.Branch17.Get(Word(address));

    /// <summary>Follows a BL, and the long branch stub that it may lead to.</summary>
    public uint FinalTarget(uint address)
    {
        uint target = BranchTarget(address);
        return StubTypeAt(target) is 1 or 7 ? LongBranchTarget(target) : target;
    }

    public uint LongBranchTarget(uint address) =>
        (uint)(Fields.Left21.Get(Word(address)) + Fields.Branch17.Get(Word(address + 4)));

    /// <summary>The type that the stub unwind table gives for the address, or 0.</summary>
    public int StubTypeAt(uint address) => Words(Header.UnwindEnd, (int)(Header.RecoverStart - Header.UnwindEnd) / 4)
        .Chunk(2)
        .Where(entry => address - entry[0] < 4 * (entry[1] & 0xFFFF))
        .Select(entry => (int)(entry[1] >> 24))
        .SingleOrDefault();
}

internal static class LinkResults
{
    /// <summary>Each message as its number, inserts and details.</summary>
    public static string[] Texts(this LinkResult result) =>
        [.. result.Messages.Select(
            message => string.Join(' ', [$"{message.Number}", .. message.Inserts, .. message.Details]))];

    public static int[] Numbers(this LinkResult result) => [.. result.Messages.Select(message => message.Number)];

    public static string[] Names(this LinkResult result) => [.. result.Merged.Select(module => module.Name)];
}
