using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Listings;

/// <summary>The Link Editor's listings, for those who show a module elsewhere.</summary>
public static class ModuleListing
{
    /// <summary>The table that LISTOBJ and its kin print with ;ALL, its heading included.</summary>
    public static IEnumerable<string> Symbols(SomModule module) =>
        new SymbolListing(module).Lines(new SymbolFilter { All = true });
}
