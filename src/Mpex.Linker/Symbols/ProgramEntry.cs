using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

// Where a program starts.
//
// A compiler that knows the main program marks it as the primary entry. Otherwise, as in C, the primary entry is NRT0's
// $START$, which calls the outer block, _start. The entry that is not chosen remains as a secondary one.
//
// Our choice: with a primary entry and no _start, the name _start means that entry.
internal static class ProgramEntry
{
    public const string OuterBlock = "_start";

    private const string Startup = "$START$";

    /// <summary>Done before the library search too, so that a main program does not draw in C's outer block.</summary>
    public static void BindOuterBlock(Link link)
    {
        if (link.Symbols.FindCode(OuterBlock) is { State: SymbolState.Undefined } outerBlock)
        {
            outerBlock.Substitute = MainProgram(link);
        }
    }

    public static void Choose(Link link)
    {
        if (link.Kind != LinkKind.Program)
        {
            return;
        }

        BindOuterBlock(link);
        var startup = link.Symbols.FindCode(Startup) is { Region: Region.Code } defined ? defined : null;
        var primary = MainProgram(link) ?? startup;
        foreach (var symbol in link.Symbols.Globals)
        {
            if (symbol == startup || (symbol.Type == SymbolType.PrimaryProgram && symbol.IsProcedure))
            {
                if (symbol != startup && symbol != primary)
                {
                    link.Diagnostics.Report(Problem.SecondOuterBlock, symbol.Name, symbol.Module!.File, primary!.Name);
                }

                var type = symbol == primary ? SymbolType.PrimaryProgram : SymbolType.SecondaryProgram;
                symbol.Record = symbol.Record with { Type = type };
                symbol.IsHidden &= symbol != primary;
            }
        }

        if (link.Request.Entry is { } name && !IsEntry(link.Symbols.FindCode(name)))
        {
            link.Diagnostics.Report(Problem.EntryNotFound, [], [name]);
        }
        else if (primary is null && link.Request.Entry is null)
        {
            link.Diagnostics.Report(Problem.NoProgramEntry, Startup);
        }
    }

    private static LinkSymbol? MainProgram(Link link) => link.Symbols.Globals.Find(
        symbol => symbol.Type == SymbolType.PrimaryProgram && symbol.IsProcedure && symbol.Name != Startup);

    private static bool IsEntry(LinkSymbol? symbol) =>
        symbol is { IsExportedProcedure: true, Record.IsProgramEntry: true };
}
