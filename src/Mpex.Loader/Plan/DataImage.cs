using System.Buffers.Binary;
using Mpex.Som;

namespace Mpex.Loader;

/// <summary>What an XRT entry needs from the system: where a file's code is, and which CALLX serves a call.</summary>
public interface ICallLinkage
{
    uint SpaceOf(LoadNode file);

    uint CallxFor(Definition procedure);
}

/// <summary>
/// Carries out a plan in a process's data space: each module's data, DXRT and XRT, and its loader fixups.
/// </summary>
public readonly ref struct DataImage(LoadPlan plan, Span<byte> dataSpace, ICallLinkage linkage)
{
    /// <summary>The address of the data space's first byte.</summary>
    public const uint Origin = 0x40000000;

    /// <summary>In an XRT entry, the address of CALLX; in the sub-table's header, the bounds of the tables.</summary>
    private const int SecondHalf = ExecutableHeader.XrtEntrySize / 2;

    private readonly Span<byte> memory = dataSpace;

    public void WriteNewModules()
    {
        foreach (var module in plan.NewModules)
        {
            WriteData(module);
            WriteXrt(module);
            WriteDxrt(module);
            ApplyFixups(module);
        }
    }

    public void WriteXrtEntry(uint address, Definition procedure)
    {
        var target = plan.ModuleOf(procedure)!;
        Write(address, linkage.SpaceOf(target.File), procedure.Symbol.Address, target.Dp, target.Lp);
        Write(address + SecondHalf, linkage.CallxFor(procedure));
    }

    private void WriteData(LoadedModule module)
    {
        foreach (var subspace in module.Module.Subspaces)
        {
            if (module.Module.IsData(subspace) && !subspace.Data.IsEmpty)
            {
                subspace.Data.Span.CopyTo(At(module.Relocate(subspace.Start)));
            }
        }
    }

    private void WriteXrt(LoadedModule module)
    {
        var header = module.Header;
        Write(FromDp(module, ExecutableHeader.LpOffset), module.Lp);
        Write(module.Lp + SecondHalf, header.UnwindStart, header.UnwindEnd, header.RecoverStart, header.RecoverEnd);
        foreach (var entry in module.Xrt)
        {
            WriteXrtEntry(module.Lp + (uint)entry.Offset, entry.Binding.Winner!);
        }
    }

    private void WriteDxrt(LoadedModule module)
    {
        foreach (var slot in module.Dxrt)
        {
            Write(FromDp(module, slot.Offset), plan.AddressOf(plan.DataDictionary[slot.Symbol.Name].Winner!));
        }
    }

    private void ApplyFixups(LoadedModule module)
    {
        foreach (var fixup in module.Header.LoaderFixups)
        {
            if (fixup.Type == LoaderFixupType.ExtraDxrtSlot)
            {
                uint source = Read(FromDp(module, fixup.Constant));
                Write(FromDp(module, (int)fixup.SpaceOffset), source + (uint)fixup.SpaceIndex);
                continue;
            }

            uint address = module.Relocate(fixup.SpaceOffset);
            uint addend = fixup.Type switch
            {
                LoaderFixupType.DataPointer => module.Dp - (uint)fixup.Constant,
                LoaderFixupType.Plabel => module.Lp,
                _ => Read(FromDp(module, fixup.Constant)),
            };
            Write(address, Read(address) + addend);
        }
    }

    private static uint FromDp(LoadedModule module, int offset) => module.Dp + (uint)offset;

    private Span<byte> At(uint address) => memory[(int)(address - Origin)..];

    private uint Read(uint address) => BinaryPrimitives.ReadUInt32BigEndian(At(address));

    private void Write(uint address, params ReadOnlySpan<uint> words)
    {
        for (int index = 0; index < words.Length; index++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(At(address)[(4 * index)..], words[index]);
        }
    }
}
