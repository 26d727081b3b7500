using Mpex.Som;

namespace Mpex.Loader;

// Gives a module its place in the data space: its DXRT, two reserved words, its data from DP, then its XRT sub-table.
//
// A program's data goes where the linker assumed, so its code may hold data addresses. A library's goes anywhere.
// Everything that the module's tables point at is checked here, so carrying out the plan cannot go astray.
internal static class ModulePlacement
{
    private const int ReservedBelowDp = 8;
    private const uint DataSpaceEnd = 2 * DataImage.Origin;

    public static LoadedModule? Place(Load load, Definition needed)
    {
        try
        {
            var module = needed.Holder.Module;
            long dataLength = DataLength(module);
            CheckTables(module, dataLength);
            return Allocate(load, needed, module, dataLength);
        }
        catch (SomFormatException damage)
        {
            load.Errors.Add(LoadError.Damaged(needed.File.Name, damage.Message));
            return null;
        }
    }

    private static LoadedModule? Allocate(Load load, Definition needed, SomModule module, long dataLength)
    {
        var header = module.Executable!;
        int alignment = 8;
        foreach (var subspace in module.Subspaces.Where(module.IsData))
        {
            alignment = Math.Max(alignment, subspace.Alignment);
        }

        long dp = RoundUp(load.DataEnd + ReservedBelowDp + (4L * header.DxrtCount), alignment);
        if (needed.File == load.Program)
        {
            dp = Math.Max(dp, header.PresumedDp);
        }

        long lp = RoundUp(dp + dataLength, ExecutableHeader.XrtEntrySize);
        long end = lp + ((header.XrtCount + 1L) * ExecutableHeader.XrtEntrySize);
        if (end > DataSpaceEnd)
        {
            load.Errors.Add(LoadError.NoRoom($"the data of {needed.Place}"));
            return null;
        }

        load.DataEnd = (uint)end;
        return new LoadedModule(needed.File, needed.Member) { Dp = (uint)dp, Lp = (uint)lp };
    }

    private static long DataLength(SomModule module)
    {
        uint dp = module.Executable!.PresumedDp;
        long length = 0;
        foreach (var subspace in module.Subspaces.Where(each => module.IsData(each) && each.Length > 0))
        {
            Require(subspace.Start >= dp, "it has data below its DP");
            length = Math.Max(length, subspace.End - dp);
        }

        return length;
    }

    private static void CheckTables(SomModule module, long dataLength)
    {
        var header = module.Executable!;
        foreach (var symbol in module.Symbols)
        {
            if (Binder.HasXrtEntry(symbol))
            {
                var (entry, remainder) = Math.DivRem(symbol.Info, ExecutableHeader.XrtEntrySize);
                Require(entry >= 1 && entry <= header.XrtCount && remainder == 0, "a stub lies outside its XRT");
            }
            else if (module.Imports(symbol))
            {
                Require(IsSlot((int)symbol.Value), "a data import lies outside its DXRT");
            }
        }

        foreach (var fixup in header.LoaderFixups)
        {
            Require(fixup.Type != LoaderFixupType.SpaceId, "it has a space id fixup, which MPE/iX does not support");
            bool valid = fixup.Type switch
            {
                LoaderFixupType.ExtraDxrtSlot => IsSlot(fixup.Constant) && IsSlot((int)fixup.SpaceOffset),
                LoaderFixupType.ImportedData => IsSlot(fixup.Constant) && IsDataWord(fixup.SpaceOffset),
                _ => IsDataWord(fixup.SpaceOffset),
            };
            Require(valid, "a loader fixup lies outside its data");
        }

        bool IsSlot(int offset) =>
            offset <= ExecutableHeader.FirstDxrtSlot && offset >= -ReservedBelowDp - (4L * header.DxrtCount);

        bool IsDataWord(uint address) => address - header.PresumedDp + 4L <= dataLength;
    }

    private static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new SomFormatException(SomFault.Module, problem);
        }
    }

    private static long RoundUp(long address, int boundary) => (address + boundary - 1) / boundary * boundary;
}
