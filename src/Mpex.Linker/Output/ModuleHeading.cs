using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Output;

/// <summary>What an output module inherits from its inputs, apart from code, data and symbols.</summary>
internal static class ModuleHeading
{
    public static SomModule Build(Link link)
    {
        // The first compilation unit names the module, so those of NRT0 and XL0 go last.
        var units = new List<CompilationUnit>();
        var system = SystemId.PaRisc10;
        foreach (var module in link.Modules.OrderBy(module => module.IsEnvironment))
        {
            module.FirstUnit = units.Count;
            units.AddRange(module.Som.CompilationUnits.DefaultIfEmpty(new CompilationUnit(module.Input.Name)));
            system = module.Som.SystemId > system ? module.Som.SystemId : system;
        }

        return new SomModule
        {
            SystemId = system,
            Time = link.Request.Time,
            Spaces = link.Spaces.All,
            CompilationUnits = units,
            AuxiliaryHeaders =
            [
                .. link.Modules
                    .SelectMany(module => module.Som.AuxiliaryHeaders)
                    .Where(header => header.Type is AuxiliaryHeader.VersionType or AuxiliaryHeader.CopyrightType),
            ],
        };
    }
}
