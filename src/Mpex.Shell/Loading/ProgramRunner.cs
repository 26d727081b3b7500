using Mpex.Files;
using Mpex.Kernel.Loading;
using Mpex.Kernel.Processes;
using Mpex.Loader;
using Mpex.Shell.Commands;
using Mpex.Shell.Commands.Programs;
using Mpex.Shell.Debugging;
using Mpex.Shell.LinkEditor.Listings;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Loading;

/// <summary>Loads and runs a program file, for RUN, an implied run and the compile-and-go commands.</summary>
internal static class ProgramRunner
{
    public static void Run(CommandContext context, Launch launch) => Run(context, Plan(context, launch));

    public static void Run(CommandContext context, PlannedLaunch launch, bool debug = false)
    {
        using var family = Load(context, launch);
        var debugger = debug ? new DebuggerProgram(context, family.First) : null;
        BuiltInPrograms.RunAsProgram(context, () => family.Run(debugger));
    }

    /// <returns>A plan that may have errors.</returns>
    public static PlannedLaunch Plan(CommandContext context, Launch launch)
    {
        try
        {
            var planned = launch.Plan(context.Session);
            context.Session.LastLoad = planned.Plan;
            return planned;
        }
        catch (FileSystemException refusal) when (refusal.IsMissing)
        {
            throw RunMessage.ProgramNotFound.Error(refusal.FileName);
        }
        catch (FileSystemException refusal)
        {
            throw new CommandException(RunMessage.UnableToLoad.With(), refusal);
        }
        catch (NotLoadableException refusal)
        {
            throw RunMessage.NotRunnable.Error(context.Files.Resolve(launch.Program), refusal.Message);
        }
    }

    /// <summary>Prints the loader's errors.</summary>
    /// <returns>The CI's error, which follows them.</returns>
    public static CommandException Refuse(CommandContext context, IEnumerable<LoadError> errors, string? hint = null)
    {
        foreach (var error in errors)
        {
            context.Output.WriteLine(ListedText.Of(error.ToString()));
        }

        return new CommandException(RunMessage.UnableToLoad.With()) { Hint = hint };
    }

    public static void RequireLoadable(CommandContext context, PlannedLaunch launch)
    {
        if (!launch.Plan.Succeeded)
        {
            string? hint = context.Session.IsInteractive ? "SHOWLOAD, with the same parameters, says why." : null;
            throw Refuse(context, launch.Plan.Errors, hint);
        }
    }

    private static ProcessFamily Load(CommandContext context, PlannedLaunch launch)
    {
        RequireLoadable(context, launch);
        try
        {
            return new ProcessFamily(context.Session, launch);
        }
        catch (LoadFailedException failure)
        {
            throw Refuse(context, failure.Errors);
        }
    }
}
