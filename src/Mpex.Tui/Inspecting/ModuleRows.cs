using Mpex.Shell.LinkEditor.Listings;
using Mpex.Som;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Inspecting;

/// <summary>A module's summary, symbols and fixups.</summary>
internal static class ModuleRows
{
    private const int SymbolHeadingLines = 3;

    public static IEnumerable<Row> Summary(SomModule module)
    {
        foreach (var unit in module.CompilationUnits.Where(unit => !unit.IsContinuation))
        {
            yield return $"Source: {unit.Name}  {unit.Language}";
        }

        yield return module.Executable is { } header
            ? $"Linked: DP at {header.PresumedDp:x8}, {header.XrtCount} XRT entries, {header.DxrtCount} DXRT slots."
            : "Not linked yet: addresses are provisional, and the fixups say what to patch.";
        yield return "";
        yield return new Row($"{"Space",-12}{"Subspace",-24}{"Start",-10}{"Bytes",8}{"Fixups",8}", Tone.Strong);
        foreach (var subspace in module.Subspaces)
        {
            string names = $"{module.Spaces[subspace.SpaceIndex].Name,-11} {subspace.Name,-23}";
            yield return $"{names} {subspace.Start:x8}  {subspace.Length,8}{subspace.Fixups.Count,8}";
        }
    }

    /// <summary>The table that LISTOBJ and its kin print. A row's subject is the symbol's name.</summary>
    public static IEnumerable<Row> Symbols(SomModule module) => ModuleListing.Symbols(module)
        .Select((line, index) => index < SymbolHeadingLines
            ? new Row(line, Tone.Strong)
            : new Row(line, line.Contains(" unsat", StringComparison.Ordinal) ? Tone.Notable : Tone.Plain)
            {
                Subject = line.Split(' ')[0].TrimEnd('*'),
            });

    public static IEnumerable<Row> Fixups(SomModule module)
    {
        static Row At(uint address, string text) => new(new Piece($"  {address:x8}  ", Tone.Quiet), text);
        var patched = module.Subspaces.Where(subspace => subspace.Fixups.Count > 0);
        var ofLinker = patched.SelectMany(subspace => subspace.Fixups
            .Select(fixup => At(subspace.Start + (uint)fixup.Offset, Describe(module, fixup)))
            .Prepend(new Row(subspace.Name, Tone.Strong)));
        var ofLoader = (module.Executable?.LoaderFixups ?? []).Select(fixup =>
            At(fixup.SpaceOffset, $"{fixup.Type} {fixup.Constant:x}"));
        return ofLinker.Concat(ofLoader.Any() ? ofLoader.Prepend(new Row("For the loader", Tone.Strong)) : [])
            .DefaultIfEmpty("This module has no fixups: nothing in it is left to patch.");
    }

    public static string Describe(SomModule module, Fixup fixup)
    {
        string symbol = module.Symbols.ElementAtOrDefault(fixup.Symbol) is { } named ? $" {named.Name}" : "";
        string constant = fixup.Constant is { } added and not 0 ? $"{added:+0;-0}" : "";
        string operand = fixup.Kind switch
        {
            FixupKind.Statement or FixupKind.PushConstant => $" {fixup.Operand}",
            FixupKind.Entry => $", frame of {new UnwindDescriptor((ulong)fixup.Operand).FrameBytes} bytes",
            FixupKind.Operator => $" {(StackOperator)fixup.Operand}",
            _ => "",
        };
        return $"{fixup.Kind}{symbol}{constant}{operand}";
    }
}
