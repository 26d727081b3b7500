using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Jobs;
using Mpex.Shell.Logons;
using Mpex.Shell.Messages;

namespace Mpex.Shell;

/// <summary>Runs a stream file for the host, which needs no passwords.</summary>
public static class BatchJobs
{
    /// <summary>
    /// Runs the jobs one after the other on this thread, and waits for any that they stream.
    /// Their listings go to the output. False, after a message there, at the first that fails.
    /// </summary>
    public static bool RunToEnd(MpeSystem system, IEnumerable<string> lines, LineOutput output)
    {
        try
        {
            return JobText.Split(lines, '!').All(job => Run(system, job, output));
        }
        catch (Exception error) when (error is CommandException or AccountException)
        {
            output.WriteLine(ErrorReporter.AsCommandError(error).Message);
            return false;
        }
        finally
        {
            while (system.Jobs.Snapshot() is [var streamed, ..])
            {
                streamed.Ended.Wait();
            }
        }
    }

    private static bool Run(MpeSystem system, JobText job, LineOutput output)
    {
        using var files = system.Image.OpenAs(Identity.System);
        var logon = Logon.Trusted(files.Accounts, job.Logon, Capabilities.BA);
        var entry = logon.NewEntry(JobTable.NextJobNumber(files), system, new Interrupts());
        system.Jobs.Add(entry);
        return new BatchJob(system, entry, logon.Identity, job).Run(output, spools: false);
    }
}
