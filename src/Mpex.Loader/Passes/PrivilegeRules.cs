using Mpex.Som;

namespace Mpex.Loader;

/// <summary>
/// What may be privileged. Whoever links a file may ask for anything; the place where it lives decides.
/// </summary>
internal static class PrivilegeRules
{
    public const int UserLevel = 3;

    public static void Check(Load load)
    {
        if (load.FirstNewFile == 0)
        {
            CheckCapabilities(load);
            CheckAccess(load);
        }

        CheckLibraryOrder(load);
        foreach (var module in load.NewModules)
        {
            CheckCode(load, module);
        }
    }

    private static void CheckCapabilities(Load load)
    {
        var program = load.Request.Program;
        if ((program.Header.Capabilities & ~program.Allowed) is var lacking and not ProgramCapabilities.None)
        {
            load.Errors.Add(LoadError.Capabilities(lacking));
        }
    }

    /// <summary>CAP=BA alone means batch only (Reference, LINK). A program with neither IA nor BA has both.</summary>
    private static void CheckAccess(Load load)
    {
        var (program, isBatch) = (load.Request.Program, load.Request.IsBatch);
        var access = program.Header.Capabilities & (ProgramCapabilities.IA | ProgramCapabilities.BA);
        if (access == (isBatch ? ProgramCapabilities.IA : ProgramCapabilities.BA))
        {
            load.Errors.Add(LoadError.WrongAccess(program.Name, isBatch));
        }
    }

    /// <summary>
    /// A callee runs at its caller's level, so privileged code must not bind to a library that anyone can write.
    /// </summary>
    private static void CheckLibraryOrder(Load load)
    {
        foreach (var library in load.Files.Skip(Math.Max(1, load.FirstNewFile)))
        {
            if (library.File.MayBePrivileged && library.Next is { File.MayBePrivileged: false } next)
            {
                load.Errors.Add(LoadError.Privilege(
                    $"{next.Name} is in a group without PM, so it cannot follow {library.Name}, whose group has PM."));
            }
        }
    }

    private static void CheckCode(Load load, LoadedModule module)
    {
        var file = module.File;
        bool isProgram = file == load.Program;
        if (isProgram ? file.File.Header.Capabilities.HasFlag(ProgramCapabilities.PM) : file.File.MayBePrivileged)
        {
            return;
        }

        var privileged = module.Module.Symbols.FirstOrDefault(symbol =>
            (symbol.IsEntryPoint || symbol.Type == SymbolType.Plabel) && load.LevelOf(file, symbol) < UserLevel);
        if (privileged is not null)
        {
            string lack = isProgram ? "the program was linked without CAP=PM" : "its group lacks PM";
            load.Errors.Add(LoadError.Privilege(
                $"\"{privileged.Name}\" in {file.Name} runs at level {privileged.PrivilegeLevel}, but {lack}."));
        }
    }
}
