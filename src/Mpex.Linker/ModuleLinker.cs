using Mpex.Linker.Fixups;
using Mpex.Linker.Layout;
using Mpex.Linker.Model;
using Mpex.Linker.Output;
using Mpex.Linker.Stubs;
using Mpex.Linker.Symbols;
using Mpex.Som;

namespace Mpex.Linker;

/// <summary>Makes one module out of many. Bad input gives messages and no module, never an exception.</summary>
public static class ModuleLinker
{
    /// <summary>Where a program's code starts, and that of the first module of an XL.</summary>
    internal const uint FirstCodeAddress = 0x5000;

    /// <summary>The code of a module in an XL starts at a multiple of this.</summary>
    internal const uint PageSize = 0x1000;

    /// <summary>LINK: the module of a program file.</summary>
    public static LinkResult LinkProgram(LinkRequest request) =>
        Run(new Link(request, LinkKind.Program, FirstCodeAddress), LinkExecutable);

    /// <summary>ADDXL: one module of an executable library.</summary>
    public static LinkResult LinkLibraryModule(LinkRequest request, uint codeStart) =>
        Run(new Link(request, LinkKind.LibraryModule, OnPage(codeStart)), LinkExecutable);

    /// <summary>ADDRL;MERGE: one relocatable module, with the references between its parts resolved.</summary>
    public static LinkResult Merge(LinkRequest request) =>
        Run(new Link(request, LinkKind.Relocatable, 0), LinkRelocatable);

    /// <summary>COPYXL: a module of an executable library, as if it had been linked at another code address.</summary>
    /// <exception cref="SomFormatException">The module does not say how to move it.</exception>
    internal static SomModule Move(SomModule module, uint codeStart) => CodeMove.Apply(module, OnPage(codeStart));

    private static SomModule? LinkExecutable(Link link)
    {
        ModuleIntake.ReadModules(link);
        ProgramEntry.BindOuterBlock(link);
        LibrarySearch.Run(link); // No module is added after this.
        if (link.IsAbandoned)
        {
            return null;
        }

        SymbolChecks.Run(link);
        StandardSymbols.Define(link);
        ProgramEntry.Choose(link);
        Storage.Allocate(link); // Every symbol that will have a definition has it.
        SharedData.ChooseSymbols(link);
        SubspaceOrder.Merge(link); // The order of code and data is final.
        ReferenceScan.Run(link);
        Imports.Check(link);
        if (link.Diagnostics.HasErrors)
        {
            return null;
        }

        Xrt.AssignEntries(link);
        Dxrt.AssignSlots(link);
        Islands.Place(link);
        CallRouting.CreateStubs(link);
        LongBranches.AssignAddresses(link); // No address moves after this.
        if (link.Diagnostics.HasErrors)
        {
            return null;
        }

        var symbols = ExecutableSymbols.Start(link); // Patching changes nothing that this reads.
        Contents.Copy(link);
        FixupApplication.Run(link);
        StubCode.Write(link);
        UnwindTables.Write(link);
        return link.Diagnostics.HasErrors ? null : ExecutableOutput.Build(link, symbols.Value);
    }

    private static SomModule? LinkRelocatable(Link link)
    {
        ModuleIntake.ReadModules(link);
        LibrarySearch.Run(link);
        if (link.IsAbandoned)
        {
            return null;
        }

        SymbolChecks.Run(link);
        return link.Diagnostics.HasErrors ? null : RelocatableOutput.Build(link);
    }

    private static LinkResult Run(Link link, Func<Link, SomModule?> passes) =>
        new(passes(link), link.Diagnostics.Finish(), link.Modules.ConvertAll(module => module.Input))
        {
            Damage = link.Diagnostics.Damage,
        };

    private static uint OnPage(uint codeStart) => codeStart % PageSize == 0
        ? codeStart
        : throw new ArgumentException("A module's code starts on a page boundary.", nameof(codeStart));
}
