using System.Text;
using System.Text.RegularExpressions;
using Mpex.Files;
using Mpex.Host.Transfer;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.PaRisc;
using Mpex.Shell;
using Nerdbank.Streams;

namespace Mpex.Host.Tests.Fuzzing;

/// <param name="Fault">What the product did that no input may make it do, if anything.</param>
internal sealed record Verdict(bool Succeeded, string Output, string Fault);

/// <summary>Runs trials in process on a scratch image, and judges them.</summary>
internal sealed partial class Sandbox : IDisposable
{
    private const long MaxSteps = 300_000;

    private static readonly TimeSpan LoopingTime = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ScratchFolder folder = new();
    private readonly Image image;
    private readonly MpeSystem system;

    public Sandbox(Engine engine = Engine.Tiered)
    {
        image = Image.Open(folder["fuzz.mpex"], TimeProvider.System, Image.ShippedSystem);
        system = new MpeSystem(image, image.Time)
        {
            Engine = engine,
            MaxSteps = MaxSteps,
            ProcessMemoryLimit = 256 << 20,
        };
    }

    public Verdict Run(Trial trial)
    {
        var output = new MemoryStream();
        var input = new MemoryStream(Encoding.UTF8.GetBytes(trial.Typed));
        var terminal = new Terminal(FullDuplexStream.Splice(input, output), TerminalKind.Pipe);
        var session = new TerminalSession(system, terminal) { Commands = trial.Commands };
        Put(trial);
        var work = SessionThread.Run(() => session.Run(LogonRequest.Parse(trial.Logon)));
        bool ended = Task.WaitAny([work], trial.MayNotEnd ? LoopingTime : Patience) == 0;
        terminal.Interrupts.Raise(Interrupt.HangUp);
        if (Task.WaitAny([work], Patience) != 0 || !EndJobs())
        {
            return new Verdict(false, "", "It does not stop when the line drops.");
        }

        string text = Encoding.UTF8.GetString(output.ToArray());
        bool succeeded = work.IsCompletedSuccessfully && work.Result;
        string fault = work.Exception?.InnerException switch
        {
            not (null or LogonException) and var escaped => $"An exception ended the session: {escaped}",
            _ when !ended && !trial.MayNotEnd => $"It takes more than {Patience.TotalSeconds} seconds.",
            _ when InternalFault().Match(text) is { Success: true } line => line.Value,
            _ when !succeeded && trial.NumbersItsErrors && !NumberedMessage().IsMatch(text) =>
                "It fails without a numbered message.",
            _ => null,
        };
        return new Verdict(succeeded, text, fault);
    }

    public TrialFile Get(string name)
    {
        using var files = image.Logon("MGR", "DEMO");
        var content = files.Read(name);
        return new TrialFile([.. content.Bytes], content.Label.Layout.Code);
    }

    public void Dispose()
    {
        image.Dispose();
        folder.Dispose();
    }

    /// <summary>
    /// An exception that reached the CI, or a compiler's assembly text refused for more than its size.
    /// </summary>
    [GeneratedRegex(@"^.*(\(CIERR 8004\)|\(assembly of (?!.* more than )).*$", RegexOptions.Multiline)]
    private static partial Regex InternalFault();

    [GeneratedRegex(@"\([A-Z]+ERR \d+\)")]
    private static partial Regex NumberedMessage();

    private void Put(Trial trial)
    {
        var logon = LogonRequest.Parse(trial.Logon);
        using var files = image.Logon(logon.User, logon.Account, logon.Group);
        foreach (var (name, file) in trial.Files)
        {
            var importer = new Importer(files, TextWriter.Null) { Replace = true, Code = file.Code };
            try
            {
                importer.Put(name, file.Bytes, name);
            }
            catch (TransferException)
            {
                // Such a file can still get in with --binary.
                files.Write(name, FileLayout.Binary(file.Code ?? 0), file.Bytes);
            }
        }
    }

    private bool EndJobs()
    {
        while (system.Jobs.Snapshot() is [_, ..] jobs)
        {
            Array.ForEach(jobs, job => job.Interrupts.Raise(Interrupt.HangUp));
            if (!jobs[0].Ended.Wait(Patience))
            {
                return false;
            }
        }

        return true;
    }
}
