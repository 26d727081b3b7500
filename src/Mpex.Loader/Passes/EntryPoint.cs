using Mpex.Som;

namespace Mpex.Loader;

/// <summary>Where the program starts.</summary>
internal static class EntryPoint
{
    /// <summary>The entry that RUN names, else the one that LINK named, else the primary one.</summary>
    public static Definition? Find(Load load)
    {
        if (load.Errors.Count > 0)
        {
            return null;
        }

        var program = load.Request.Program;
        string? name = load.Request.EntryName ?? program.Header.EntryName;
        var export = program.Library.Exports.FirstOrDefault(each => name is null
            ? each.Symbol.Type == SymbolType.PrimaryProgram
            : each.Symbol.IsProgramEntry && each.Symbol.Name == name);
        if (export is null)
        {
            load.Errors.Add(LoadError.NoEntryPoint(program.Name, name));
            return null;
        }

        return new Definition(load.Program, export.Member, export.Symbol);
    }
}
