using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

// The search of relocatable libraries.
//
// Each library in turn gives the modules that define a wanted name, and those that these need in their turn. A library
// is not searched again for the needs of a later one: to resolve a circle, name it twice (Reference, LINK).
//
// Our choice: a storage request also takes a module that initializes its name, which is how a common block finds its
// BLOCK DATA unit.
internal static class LibrarySearch
{
    public static void Run(Link link)
    {
        var globals = link.Symbols.Globals;
        var wanted = new List<LinkSymbol>();
        int examined = 0;
        foreach (var library in link.Request.Libraries)
        {
            var taken = new HashSet<int>();
            try
            {
                foreach (var symbol in wanted)
                {
                    TakeDefinition(link, library, symbol, taken);
                }

                // The table grows under this loop.
                for (; examined < globals.Count; examined++)
                {
                    if (IsWanted(globals[examined]))
                    {
                        wanted.Add(globals[examined]);
                        TakeDefinition(link, library, globals[examined], taken);
                    }
                }
            }
            catch (SomFormatException damage)
            {
                link.Diagnostics.Damage = new DamagedLibrary(library, damage);
                return;
            }

            wanted.RemoveAll(symbol => !IsWanted(symbol));
        }
    }

    private static bool IsWanted(LinkSymbol symbol) =>
        symbol.Resolved.State is SymbolState.Undefined or SymbolState.Requested;

    private static void TakeDefinition(Link link, InputLibrary library, LinkSymbol symbol, HashSet<int> taken)
    {
        if (IsWanted(symbol) && !link.IsAbandoned
            && BestExport(library, symbol) is { } export && taken.Add(export.Member))
        {
            var member = library.Library.Contents.Members[export.Member];
            var input = new InputModule(library.File, member.Module);
            ModuleIntake.Add(link, member.Name is "" ? input : input with { Name = member.Name });
        }
    }

    /// <summary>
    /// The first primary definition, else the first secondary one or storage request that would help.
    /// </summary>
    private static LibraryExport? BestExport(InputLibrary library, LinkSymbol symbol)
    {
        LibraryExport? best = null;
        foreach (var export in library.Library.Find(symbol.Name))
        {
            var offer = export.Symbol;
            if (SymbolTable.IsCodeName(offer) != SymbolTable.IsCodeName(symbol.Record)
                || !offer.QualifierMatches(symbol.Record))
            {
                continue;
            }

            if (offer.Type != SymbolType.Storage && !offer.IsSecondaryDefinition)
            {
                return export;
            }

            if (symbol.State == SymbolState.Undefined)
            {
                best ??= export;
            }
        }

        return best;
    }
}
