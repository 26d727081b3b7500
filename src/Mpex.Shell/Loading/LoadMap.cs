using Mpex.Kernel.Processes;
using Mpex.Loader;
using Mpex.Shell.Commands;
using Mpex.Shell.LinkEditor.Listings;
using Mpex.Som;

namespace Mpex.Shell.Loading;

/// <summary>RUN's ;LMAP listing: a block for each module, then the Process Data Dictionary.</summary>
internal sealed class LoadMap(LoadPlan plan)
{
    private const string FormalName = "LOADLIST";

    private readonly List<string> lines = [];

    public static void Print(CommandContext context, LoadPlan plan)
    {
        bool isEquated = context.Files.Resolve(FormalName).Equation is not null;
        context.Files.WriteLines(isEquated ? FormalName : "$STDLIST", new LoadMap(plan).Lines().Select(ListedText.Of));
    }

    private static string DataAddress(uint offset) => $"{SpaceIds.Data:X}.{offset:X8}";

    private static string CodeAddress(LoadedModule module, uint offset) =>
        $"{SpaceIds.CodeOf(module.File):X}.{offset:X}";

    private static int ReadLevel(int access) => access >> 2 & 3;

    private static string Rights(int access) => $"{ReadLevel(access)}/{access & 3}";

    private static string TypeOf(Symbol symbol) => symbol.Type switch
    {
        SymbolType.Entry => "Entry",
        SymbolType.PrimaryProgram => "PProg",
        SymbolType.SecondaryProgram => "SProg",
        SymbolType.Storage => "Stor",
        _ => "Data",
    };

    private List<string> Lines()
    {
        foreach (var module in plan.Modules.OrderBy(each => each.File.Number).ThenBy(each => each.Member))
        {
            AddNames(module);
            if (module.File.Reason != LoadReason.System)
            {
                AddLocalities(module);
                AddEntries(module);
                AddExternals(module);
            }

            AddData(module);
        }

        AddDictionary();
        return lines;
    }

    private void AddTable(string heading, IEnumerable<string> rows, params string[] title)
    {
        if (rows.ToList() is { Count: > 0 } all)
        {
            lines.AddRange([.. title, heading, .. all, ""]);
        }
    }

    private void AddNames(LoadedModule module)
    {
        lines.Add($"NM {(module.File.Reason == LoadReason.Program ? "Program" : "Library")} File : {module.File.Name}");
        lines.Add($"Module Name     : {module.Name}");
        lines.Add($"FSN             : {module.File.Number}");
        lines.Add($"SOM             : {module.Member}");
        lines.Add($"LP              : {DataAddress(module.Lp)}");
        lines.Add($"DP              : {DataAddress(module.Dp)}");
        lines.AddRange(module.Header.SharesData ? ["Shared Data     : YES", ""] : [""]);
    }

    private void AddLocalities(LoadedModule module) => AddTable(
        $"{"Locality Name",-25} Type  {"Address",-12} {"Length",8}  XL|R/W",
        from subspace in module.Module.Subspaces
        where subspace.IsLoadable && subspace.Length > 0
        select module.Module.IsCode(subspace)
            ? $"{subspace.Name,-25} Code  {CodeAddress(module, subspace.Start),-12} "
                + $"{subspace.Length,8:X}  {ReadLevel(subspace.Access)}"
            : $"{subspace.Name,-25} Data  {DataAddress(module.Relocate(subspace.Start)),-12} "
                + $"{subspace.Length,8:X}  {Rights(subspace.Access)}");

    private void AddEntries(LoadedModule module)
    {
        var bodies = module.Module.Symbols
            .Where(symbol => symbol is { Type: SymbolType.Code, Scope: SymbolScope.Universal })
            .ToLookup(symbol => symbol.Name, symbol => CodeAddress(module, symbol.Address));
        AddTable(
            $"{"Entry Name",-25} Type  {"Proc Addr",-12} {"Stub Addr",-12} XL/EL",
            from symbol in module.Module.Symbols
            where symbol.IsCode && module.Module.Exports(symbol)
            select $"{symbol.Name,-25} {TypeOf(symbol)} {bodies[symbol.Name].FirstOrDefault(),-12} "
                + $"{CodeAddress(module, symbol.Address),-12} {symbol.XLeast}/{symbol.PrivilegeLevel}");
    }

    private void AddExternals(LoadedModule module) => AddTable(
        $"{"External Name",-25} Type   XRT  Stub Addr",
        from entry in module.Xrt
        let type = entry.Symbol.Type == SymbolType.Plabel ? "Plabl" : "Stub"
        select $"{entry.Symbol.Name,-25} {type,-5} {entry.Offset / ExecutableHeader.XrtEntrySize,4:X}  "
            + (entry.Symbol.Address == 0 ? "" : CodeAddress(module, entry.Symbol.Address)));

    private void AddData(LoadedModule module)
    {
        AddTable(
            $"{"Symbol Name",-25} Select  Type  Scope  {"Size",8}  {"DP Addr",-12} R/W",
            from symbol in module.Module.Symbols
            where !symbol.IsCode && module.Module.Exports(symbol)
            let winner = plan.DataDictionary[symbol.Name].Winner
            let selected = winner?.File == module.File && winner.Member == module.Member ? "YES" : "NO"
            let size = new Definition(module.File, module.Member, symbol).Size
            select $"{symbol.Name,-25} {selected,-6}  {TypeOf(symbol)}  Univ   {size,8}  "
                + $"{DataAddress(module.Dp + symbol.Value),-12} {Rights(symbol.Arguments.Bits)}");
        AddTable(
            $"{"Symbol Name",-25} Type  Scope  {"DXRT",5}  {"DXRT Addr",-12} R/W",
            from slot in module.Dxrt
            let winner = plan.DataDictionary[slot.Symbol.Name].Winner!
            select $"{slot.Symbol.Name,-25} Data  Unsat  {$"-{-slot.Offset:X}",5}  "
                + $"{DataAddress(module.Dp + (uint)slot.Offset),-12} {Rights(winner.Symbol.Arguments.Bits)}",
            "IMPORTED DATA SYMBOLS .....");
    }

    private void AddDictionary() => AddTable(
        $"{"Symbol Name",-25} FSN  SOM  Type  Scope  {"Size",8}  {"DP Addr",-12} R/W",
        from winner in plan.DataDictionary.Values.Select(binding => binding.Winner).OfType<Definition>()
        orderby winner.Name
        select $"{winner.Name,-25} {winner.File.Number,3}  {winner.Member,3}  "
            + $"{TypeOf(winner.Symbol)}  Univ   {winner.Size,8}  "
            + $"{DataAddress(plan.AddressOf(winner)),-12} {Rights(winner.Symbol.Arguments.Bits)}",
        "|   PROCESS DATA DICTIONARY   |",
        "| SHARED GLOBALS DATA EXPORTS |");
}
