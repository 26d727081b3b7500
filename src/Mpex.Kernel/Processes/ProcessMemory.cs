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
internal sealed class ProcessMemory : ICallLinkage, IDisposable
{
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
    private LoadedModule? lastLocated;

    /// <exception cref="LoadFailedException">The data does not fit, or a file's code is damaged.</exception>
    public ProcessMemory(SharedCode code, LoadPlan plan, MemorySizes sizes, long limit)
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
        Spaces = new AddressSpace(SpaceIds.Data, (uint)length);
        Spaces.Map(SpaceIds.System, systemSpace);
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

    public LongPointer ProcessEnd => new(SpaceIds.System, systemEntries.ProcessEnd);

    public LongPointer HandlerEnd => new(SpaceIds.System, systemEntries.HandlerEnd);

    uint ICallLinkage.SpaceOf(LoadNode file) => SpaceIds.CodeOf(file);

    uint ICallLinkage.CallxFor(Definition procedure)
    {
        if (procedure.Symbol.XLeast == PrivilegeLevel.User && Plan.LevelOf(procedure) == PrivilegeLevel.User)
        {
            return systemEntries.Callx;
        }

        guardedProcedures ??= [];
        guardedProcedures[new LongPointer(SpaceIds.CodeOf(procedure.File), procedure.Symbol.Address)] = procedure;
        return systemEntries.CheckedCallx;
    }

    /// <returns>Null if no module's code is at the address.</returns>
    public CodeLocation? Locate(LongPointer address)
    {
        address = address with { Offset = address.Offset & ~3u };
        bool isSystem = address.Space == SpaceIds.System;
        uint offset = isSystem ? address.Offset - SystemQuadrant : address.Offset;
        var module = isSystem ? new LoadedModule(intrinsicLibrary, systemEntries.Member) : ModuleAt(address);
        return module is not null && SymbolsOf(module).Contains(offset)
            ? new CodeLocation(address, module, SymbolsOf(module), offset)
            : null;
    }

    public ModuleSymbols SymbolsOf(LoadedModule module) => code.SymbolsOf(module.Module);

    public void Dispose() => Spaces.Dispose();

    /// <summary>
    /// The procedure that needs a check or a promotion and whose export stub is here. The guest cannot add one.
    /// </summary>
    public Definition? GuardedProcedureAt(LongPointer exportStub) =>
        guardedProcedures?.GetValueOrDefault(exportStub);

    public bool IsSystemCode(LongPointer address) =>
        address.Space == SpaceIds.System || address.Space == SpaceIds.CodeOf(intrinsicLibrary);

    /// <summary>Carries out a dynamic load. If it throws, nothing has changed.</summary>
    /// <exception cref="LoadFailedException">The data does not fit, or a file's code is damaged.</exception>
    public void Extend(LoadPlan plan)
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
    public uint PlabelOf(Definition procedure)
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

    /// <summary>A deep stack and a stepping debugger ask for the same module again and again.</summary>
    private LoadedModule? ModuleAt(LongPointer address)
    {
        return lastLocated is not null && Holds(lastLocated)
            ? lastLocated
            : lastLocated = Plan.Modules.FirstOrDefault(Holds);

        bool Holds(LoadedModule module) =>
            SpaceIds.CodeOf(module.File) == address.Space && SymbolsOf(module).Contains(address.Offset);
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
            Spaces.Map(SpaceIds.CodeOf(file), space);
        }

        Image().WriteNewModules();
    }

    private DataImage Image() =>
        new(Plan, Spaces.Writable(Spaces.Data(AddressSpace.DataStart), (int)Spaces.DataLength), this);
}
