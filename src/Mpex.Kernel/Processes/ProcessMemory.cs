using Mpex.Kernel.Loading;
using Mpex.Kernel.Symbols;
using Mpex.Loader;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Processes;

// A process's address space, built from a load plan.
//
// Each file has a code space, numbered by its place in the plan. NL.PUB.SYS appears again in the fourth quadrant,
// through SR7, where import stubs expect CALLX. The one data space holds, in this order: each module's DXRT, data and
// XRT; room for what HPGETPROCPLABEL loads; the heap; the stack. The stack is last, so that it overflows into nothing.
public sealed class ProcessMemory : ICallLinkage, IDisposable
{
    public const uint DataSpaceId = 0xB;
    public const uint SystemSpaceId = 0xA;

    private const uint FirstCodeSpaceId = 0x20;
    private const uint SystemQuadrant = 0xC0000000;
    private const int FrameAlignment = 64;

    private readonly SharedCode code;
    private readonly HashSet<LoadNode> mapped = [];
    private readonly LoadNode intrinsicLibrary;
    private readonly SystemEntries systemEntries;
    private readonly int dynamicRoom;
    private Dictionary<LongPointer, Definition>? guardedProcedures;
    private Dictionary<(LoadNode, uint), uint>? plabels;
    private uint lowestPlabel;

    /// <exception cref="LoadFailedException">The data does not fit, or a file's code is damaged.</exception>
    internal ProcessMemory(SharedCode code, LoadPlan plan, MemorySizes sizes, long limit)
    {
        this.code = code;
        (dynamicRoom, int heapSize, int stackSize) = sizes;
        Plan = plan;
        HeapStart = lowestPlabel = RoundUp(plan.DataEnd + (uint)dynamicRoom);
        HeapSize = heapSize;
        long stackStart = HeapStart + (long)RoundUp((uint)heapSize);
        long length = stackStart + FrameAlignment + stackSize - AddressSpace.DataStart;
        limit = Math.Min(limit, AddressSpace.MaximumDataLength);
        if (length > limit)
        {
            uint data = plan.DataEnd - AddressSpace.DataStart;
            string parts = $"{data} bytes of data, NMHEAP={heapSize} and NMSTACK={stackSize}";
            throw new LoadFailedException(LoadError.NoRoom($"{parts}: this process may have {limit >> 20} MB"));
        }

        StackStart = (uint)stackStart + FrameAlignment;
        intrinsicLibrary = plan.Files.First(file => file.Name == SystemLibraries.Intrinsics);
        var library = intrinsicLibrary.File.Library;
        var systemSpace = Guarded(intrinsicLibrary, () => code.SystemSpaceOf(library, SystemQuadrant));
        systemEntries = Guarded(intrinsicLibrary, () => SystemEntries.In(library, SystemQuadrant));
        var spaces = CodeSpacesOf(plan);
        Spaces = new AddressSpace(DataSpaceId, (uint)length);
        Spaces.Map(SystemSpaceId, systemSpace);
        Install(plan, spaces);
    }

    public AddressSpace Spaces { get; }

    /// <summary>All that is loaded, dynamic libraries included.</summary>
    public LoadPlan Plan { get; private set; }

    public uint HeapStart { get; }

    public int HeapSize { get; }

    /// <summary>SP when the program starts.</summary>
    public uint StackStart { get; }

    public uint StackEnd => AddressSpace.DataStart + Spaces.DataLength;

    internal LongPointer ProcessEnd => new(SystemSpaceId, systemEntries.ProcessEnd);

    public static uint CodeSpaceOf(LoadNode file) => FirstCodeSpaceId + (uint)file.Number;

    uint ICallLinkage.SpaceOf(LoadNode file) => CodeSpaceOf(file);

    uint ICallLinkage.CallxFor(Definition procedure)
    {
        if (procedure.Symbol.XLeast == PrivilegeLevel.User && Plan.LevelOf(procedure) == PrivilegeLevel.User)
        {
            return systemEntries.Callx;
        }

        guardedProcedures ??= [];
        guardedProcedures[new LongPointer(CodeSpaceOf(procedure.File), procedure.Symbol.Address)] = procedure;
        return systemEntries.CheckedCallx;
    }

    /// <returns>Null if no module's code is at the address.</returns>
    public CodeLocation? Locate(LongPointer address)
    {
        address = address with { Offset = address.Offset & ~3u };
        bool isSystem = address.Space == SystemSpaceId;
        uint offset = isSystem ? address.Offset - SystemQuadrant : address.Offset;
        var module = isSystem
            ? new LoadedModule(intrinsicLibrary, systemEntries.Member)
            : Plan.Modules.FirstOrDefault(each =>
                CodeSpaceOf(each.File) == address.Space && SymbolsOf(each).Contains(offset));
        return module is not null && SymbolsOf(module).Contains(offset)
            ? new CodeLocation(address, module, SymbolsOf(module), offset)
            : null;
    }

    public ModuleSymbols SymbolsOf(LoadedModule module) => code.SymbolsOf(module.Module);

    public void Dispose() => Spaces.Dispose();

    /// <summary>
    /// The procedure that needs a check or a promotion and whose export stub is here. The guest cannot add one.
    /// </summary>
    internal Definition? GuardedProcedureAt(LongPointer exportStub) =>
        guardedProcedures?.GetValueOrDefault(exportStub);

    internal bool IsSystemCode(LongPointer address) =>
        address.Space == SystemSpaceId || address.Space == CodeSpaceOf(intrinsicLibrary);

    /// <summary>Carries out a dynamic load. If it throws, nothing has changed.</summary>
    /// <exception cref="LoadFailedException">The data does not fit, or a file's code is damaged.</exception>
    internal void Extend(LoadPlan plan)
    {
        if (plan.DataEnd + ExecutableHeader.XrtEntrySize > lowestPlabel)
        {
            throw new LoadFailedException(
                LoadError.NoRoom($"more than {dynamicRoom >> 10} KB of dynamically loaded data"));
        }

        Install(plan, CodeSpacesOf(plan));
    }

    /// <summary>
    /// Makes an XRT entry for a procedure, once. Entries grow down from the heap, towards the loaded data.
    /// </summary>
    internal uint PlabelOf(Definition procedure)
    {
        var key = (procedure.File, procedure.Symbol.Address);
        plabels ??= [];
        if (!plabels.TryGetValue(key, out uint entry))
        {
            entry = plabels[key] = lowestPlabel -= ExecutableHeader.XrtEntrySize;
            Image().WriteXrtEntry(entry, procedure);
        }

        return entry + 1;
    }

    private static uint RoundUp(uint address) => (address + FrameAlignment - 1) & ~(FrameAlignment - 1u);

    private static T Guarded<T>(LoadNode file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SomFormatException damage)
        {
            throw new LoadFailedException(LoadError.Damaged(file.Name, damage.Message));
        }
    }

    private Dictionary<LoadNode, CodeSpace> CodeSpacesOf(LoadPlan plan) => plan.NewModules
        .Select(module => module.File)
        .Except(mapped)
        .ToDictionary(file => file, file => Guarded(file, () => code.SpaceOf(file.File.Library)));

    private void Install(LoadPlan plan, Dictionary<LoadNode, CodeSpace> spaces)
    {
        Plan = plan;
        foreach (var (file, space) in spaces)
        {
            mapped.Add(file);
            Spaces.Map(CodeSpaceOf(file), space);
        }

        Image().WriteNewModules();
    }

    private DataImage Image() =>
        new(Plan, Spaces.Writable(Spaces.Data(AddressSpace.DataStart), (int)Spaces.DataLength), this);
}
