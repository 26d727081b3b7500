using Mpex.Kernel.Loading;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Kernel.Symbols;
using Mpex.Loader;
using Mpex.PaRisc;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Processes;

/// <summary>A running program: its memory, its processor, and its state in the kernel.</summary>
public sealed class Process : IDisposable
{
    private readonly Dictionary<Type, object> services = [];
    private readonly Gateways gateways;

    /// <exception cref="LoadFailedException">The plan has errors, or cannot be carried out.</exception>
    internal Process(ProcessFamily family, PlannedLaunch planned)
    {
        var plan = planned.Plan;
        if (!plan.Succeeded)
        {
            throw new LoadFailedException(plan.Errors);
        }

        Family = family;
        Launch = planned.Launch;
        Files = planned.Files;
        Memory = NewMemory(plan);
        Processor = new Processor(Memory.Spaces, Session.System.Engine);
        gateways = new Gateways(this);
        (StdIn, StdList) = (Session.StdIn, Session.StdList);
        CpuTimeAtStart = Session.CpuTime;
        CallEntryPoint(plan);
        Session.Memories.Add(Memory);
    }

    public Processor Processor { get; }

    public bool HasEnded { get; private set; }

    /// <summary>Set when the process was aborted. Its registers and memory are as they were at that moment.</summary>
    public string? AbortCause { get; private set; }

    internal ProcessFamily Family { get; }

    internal Session Session => Family.Session;

    internal Launch Launch { get; }

    internal ProcessMemory Memory { get; }

    internal string ProgramName => Files.Program.Name;

    internal ProgramFiles Files { get; }

    internal ProgramHeader Header => Files.Program.Header;

    internal LineInput StdIn { get; set; }

    internal LineOutput StdList { get; set; }

    /// <summary>What the last intrinsic that sets one left for CCODE.</summary>
    internal ConditionCode ConditionCode { get; set; } = ConditionCode.Equal;

    internal TimeSpan CpuTimeAtStart { get; }

    /// <summary>Aborts the process once the running intrinsic is done, for code that cannot throw.</summary>
    internal string? PendingAbort { get; set; }

    internal HandlerCalls Handlers => field ??= new HandlerCalls(this);

    internal SourceFiles Sources => field ??= new SourceFiles(this);

    /// <summary>The file whose code called the running intrinsic.</summary>
    internal LoadNode? Caller =>
        Memory.Plan.Files.FirstOrDefault(file =>
            SpaceIds.CodeOf(file) == MarkerWord(FrameMarker.ExternalSpace));

    public void Dispose()
    {
        Session.Memories.Remove(Memory);
        CloseServices();
        Memory.Dispose();
    }

    /// <summary>The active procedures, innermost first.</summary>
    internal IEnumerable<StackFrame> Frames() => new StackTrace(this).Frames();

    /// <summary>
    /// Runs, and serves the gateways on the way, until the steps are done or something else needs the caller.
    /// </summary>
    internal void Run(long steps)
    {
        long limit = Session.System.MaxSteps;
        var stop = Processor.Run(Math.Min(steps, limit - Processor.Steps));
        try
        {
            switch (stop.Reason)
            {
                case StopReason.Break when Memory.IsSystemCode(Processor.Pc):
                    gateways.Serve();
                    break;
                case StopReason.Break or StopReason.Trap:
                    Abort(Traps.Describe(this, stop));
                    break;
                case StopReason.StepLimit when Processor.Steps >= limit:
                    Abort($"The limit of {limit} instructions (--max-steps) is reached.");
                    break;
            }
        }
        catch (AbortException abort)
        {
            PendingAbort = abort.Message;
        }

        if (PendingAbort is { } cause && !HasEnded)
        {
            Abort(cause);
        }
    }

    /// <summary>This process's one instance of a group of intrinsics, or of the state that they share.</summary>
    internal T Service<T>() => (T)Service(typeof(T));

    internal object Service(Type type)
    {
        if (!services.TryGetValue(type, out object? service))
        {
            service = services[type] = Activator.CreateInstance(type, this)!;
        }

        return service;
    }

    /// <summary>Aborts a program that was linked without a capability that it now needs.</summary>
    internal void Demand(ProgramCapabilities capability, string feature)
    {
        if (!Header.Capabilities.HasFlag(capability))
        {
            throw new AbortException(
                $"Illegal capability: {feature} needs a program that is linked with CAP={capability}.");
        }
    }

    internal void End()
    {
        HasEnded = true;
        CloseServices();
    }

    internal void Abort(string cause, int jcw = Jcw.Fatal)
    {
        AbortCause = cause;
        Session.Variables.Jcw = (ushort)jcw;
        AbortReport.Write(this, StdList);
        End();
    }

    internal uint MarkerWord(int offset) => Memory.Spaces.ReadWord(Memory.Spaces.Data(Processor[Register.Sp]) + offset);

    internal void SetMarkerWord(int offset, uint value) =>
        Memory.Spaces.WriteWord(Memory.Spaces.Data(Processor[Register.Sp]) + offset, value);

    /// <summary>
    /// CALLX's work, once DP and RP are saved: the callee's space and data, and the level to return at.
    /// </summary>
    internal void Enter(Definition procedure, uint callerSpace, int callerLevel)
    {
        uint space = SpaceIds.CodeOf(procedure.File);
        int level = Math.Min(callerLevel, Memory.Plan.LevelOf(procedure));
        SetMarkerWord(FrameMarker.ExternalSpace, callerSpace);
        Processor[Register.MillicodeRp] = (uint)callerLevel;
        Processor[Register.Dp] = Memory.Plan.ModuleOf(procedure)!.Dp;
        Processor.SetSpace(4, space);
        Processor.Jump(new LongPointer(space, procedure.Symbol.Address | (uint)level));
    }

    private static int? SizeOf(int? asked, int linked) => asked > 0 ? asked : linked > 0 ? linked : null;

    /// <summary>A session's first process gets half of its memory, and each other an eighth of the rest.</summary>
    private ProcessMemory NewMemory(LoadPlan plan)
    {
        long limit = Session.System.ProcessMemoryLimit;
        foreach (var memory in Session.Memories)
        {
            limit -= memory.Spaces.DataLength;
        }

        long room = (limit - (plan.DataEnd - AddressSpace.DataStart)) / (Session.Memories.Count == 0 ? 2 : 8);
        var sizes = MemorySizes.Within(
            room, SizeOf(Launch.HeapSize, Header.HeapSize), SizeOf(Launch.StackSize, Header.StackSize));
        return new ProcessMemory(Session.System.Code, plan, sizes, limit);
    }

    private void CallEntryPoint(LoadPlan plan)
    {
        Processor[Register.Sp] = Memory.StackStart;
        Processor.SetSpace(7, SpaceIds.System);
        SetMarkerWord(FrameMarker.ExternalRp, Memory.ProcessEnd.Offset | PrivilegeLevel.User);
        Enter(plan.Target!, Memory.ProcessEnd.Space, PrivilegeLevel.User);
    }

    private void CloseServices()
    {
        var open = services.Values.OfType<IDisposable>().ToList();
        services.Clear();
        open.ForEach(service => service.Dispose());
    }
}
