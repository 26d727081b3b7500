using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Compilers.Common;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Output;

/// <summary>Turns a module whose source has ended into SOM records.</summary>
internal static class ModuleBuilder
{
    public static SomModule Build(ModuleState module, Diagnostics diagnostics)
    {
        if (module.Procedure is { } open)
        {
            diagnostics.Error(open.Position, ".PROC has no .PROCEND");
        }

        List<Section> sections = NumberSections(module);
        CloseSections(module, sections, diagnostics); // No label moves after this.
        var symbols = new SymbolList(module, diagnostics);
        var resolver = new ReferenceResolver(module, symbols, diagnostics);
        var subspaces = new List<Subspace>(sections.Count);
        for (int spaceIndex = 0; spaceIndex < module.Spaces.Count; spaceIndex++)
        {
            foreach (Section section in module.Spaces[spaceIndex].Sections)
            {
                subspaces.Add(section.Attributes with
                {
                    SpaceIndex = spaceIndex,
                    Start = section.Start,
                    Length = section.Length,
                    Alignment = Math.Max(section.Attributes.Alignment, section.Alignment),
                    Fixups = resolver.Resolve(section),
                    Data = section.Data,
                });
            }
        }

        return new SomModule
        {
            SystemId = module.SystemId,
            Spaces = module.Spaces.ConvertAll(space => space.Attributes),
            Subspaces = subspaces,
            Symbols = symbols.Symbols,
            CompilationUnits = module.Unit is { } unit ? [unit] : [],
            AuxiliaryHeaders = module.AuxiliaryHeaders,
        };
    }

    private static List<Section> NumberSections(ModuleState module)
    {
        // Every symbol names a subspace, so a module has at least one. Code goes before data.
        if (module.Spaces.TrueForAll(space => space.Sections.Count == 0))
        {
            module.EnterSubspace(StandardSubspaces.Code);
        }

        List<SpaceState> spaces = module.Spaces.FindAll(space => space.Sections.Count > 0);
        module.Spaces.Clear();
        module.Spaces.AddRange(spaces.FindAll(space => !space.Attributes.IsPrivate));
        module.Spaces.AddRange(spaces.FindAll(space => space.Attributes.IsPrivate));

        var sections = new List<Section>();
        module.Spaces.ForEach(space => sections.AddRange(space.Sections));
        for (int i = 0; i < sections.Count; i++)
        {
            sections[i].Index = i;
        }

        return sections;
    }

    /// <summary>Joins each subspace's location counters, and pads it.</summary>
    private static void CloseSections(ModuleState module, List<Section> sections, Diagnostics diagnostics)
    {
        var starts = new Dictionary<Section, int>();
        try
        {
            foreach (Section section in sections)
            {
                foreach (Section counter in section.Counters?[1..] ?? [])
                {
                    starts[counter] = section.Absorb(counter);
                }

                section.Pad();
            }
        }
        catch (StatementException fault)
        {
            throw diagnostics.Fatal(default, fault.Message);
        }

        foreach (Label label in module.Labels)
        {
            if (label.Section is { Counters: [var first, ..] } counter && counter != first)
            {
                label.Section = first;
                label.Offset += starts[counter];
            }
        }
    }
}
