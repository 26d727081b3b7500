using Mpex.Kernel.Intrinsics;
using Mpex.Som;

namespace Mpex.Kernel.Processes;

// The way from guest code into the kernel.
//
// A gateway is a procedure of NL.PUB.SYS whose body is a BREAK. A call reaches it like any other external call, through
// import stub, XRT entry, CALLX and export stub. The gateway's own symbol says which service it is, so a BREAK in any
// other file is only a trap.
internal sealed class Gateways(Process process)
{
    private readonly Dictionary<int, Action> services = [];

    public void Serve()
    {
        int address = (int)process.Processor.Pc.Offset;
        if (!services.TryGetValue(address, out var service))
        {
            service = services[address] = ServiceNamed(NameOfGateway());
        }

        service();
    }

    private string NameOfGateway()
    {
        var location = process.Memory.Locate(process.Processor.Pc);
        var gateway = location?.Module.Module.Symbols.FirstOrDefault(symbol =>
            symbol.Type is SymbolType.Code or SymbolType.Millicode && symbol.Address == location.Offset);
        return gateway?.Name ?? "";
    }

    private Action ServiceNamed(string name) => name switch
    {
        SystemEntries.ProcessEndName => process.End,
        SystemEntries.HandlerEndName => process.Handlers.Return,
        SystemEntries.CheckedCallxName => CheckedCall,
        _ => IntrinsicCatalog.Find(name) is { } intrinsic
            ? () => intrinsic.Call(process)
            : throw new AbortException($"NL.PUB.SYS has a gateway \"{name}\" that this release does not serve."),
    };

    /// <summary>
    /// CALLX for a procedure that limits its callers or needs promotion (Reference, "Privilege Levels").
    /// </summary>
    private void CheckedCall()
    {
        var cpu = process.Processor;
        var entry = cpu.Memory.Data(cpu[Register.XrtEntry]);
        var marker = cpu.Memory.Data(cpu[Register.Sp]) + FrameMarker.ExternalDp;
        var procedure = cpu.Memory.CanRead(entry, 8) && cpu.Memory.CanWrite(marker, -FrameMarker.ExternalDp)
            ? process.Memory.GuardedProcedureAt(new(cpu.Memory.ReadWord(entry), cpu.Memory.ReadWord(entry + 4)))
            : null;
        if (procedure is null)
        {
            throw new AbortException("An external call was made with a damaged XRT entry or stack pointer.");
        }

        if (cpu.Privilege > procedure.Symbol.XLeast)
        {
            throw new AbortException(
                $"Privilege violation: \"{procedure.Name}\" in {procedure.File.Name} has xleast "
                + $"{procedure.Symbol.XLeast}, but its caller runs at level {cpu.Privilege}.");
        }

        process.Enter(procedure, cpu[Register.CallerSpace], cpu.Privilege);
    }
}
