using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Commands;
using Mpex.Shell.Commands.Programs;
using Mpex.Shell.Commands.Sessions;
using Mpex.Shell.Messages;

namespace Mpex.Shell.TextEditor;

/// <summary>EDITOR.PUB.SYS: reads the commands of the line editor and hands them out.</summary>
internal sealed class EditorProgram
{
    private const int DeepestUse = 10;

    private readonly CommandContext context;
    private readonly WorkFile work = new();
    private readonly EditDialogue dialogue;
    private readonly LineCommands lines;
    private readonly FileTransfers files;
    private int useDepth;
    private bool isEnded;

    private EditorProgram(CommandContext context)
    {
        this.context = context;
        dialogue = new EditDialogue(context);
        lines = new LineCommands(work, dialogue);
        files = new FileTransfers(work, dialogue, context.Files);
    }

    public static Command Declare() => new(
        "EDITOR", "Starts the line editor.", (context, _) =>
            BuiltInPrograms.RunAsProgram(context, () => Start(context, new ProgramStart())));

    public static void Start(CommandContext context, ProgramStart start)
    {
        var session = context.Session;
        if (session.IsInteractive)
        {
            context.Output.WriteLine(
                $"{Banners.Product} EDITOR  {MpeTime.DateLine(session.System.Now)}  XPLAIN lists the commands.");
        }

        session.Interrupts.OnControlY = () => throw new InterruptedException(Interrupt.ControlY);
        var editor = new EditorProgram(context);
        editor.RunLine(start.Info);
        editor.RunCommands();
        if (editor.work.IsChanged && editor.work.Lines.Count > 0 && !session.IsInteractive)
        {
            context.Warn(EditMessage.ChangesLost.With());
        }

        context.Output.WriteLine();
        context.Output.WriteLine("END OF SUBSYSTEM");
    }

    private void RunCommands()
    {
        for (bool hasMore = true; hasMore && !isEnded;)
        {
            try
            {
                string? line = dialogue.ReadCommand();
                hasMore = line is not null;
                RunLine(line ?? "");
            }
            catch (InterruptedException interrupt) when (interrupt.Cause == Interrupt.ControlY)
            {
                context.Output.WriteLine("...");
            }
        }
    }

    private void RunLine(string line)
    {
        try
        {
            if (line.TrimStart() is [':', .. var command])
            {
                context.Execute(command);
                return;
            }

            for (var scanner = new EditScanner(line, work); !scanner.AtEndOfLine && !isEnded; scanner.Accept(";"))
            {
                RunCommand(scanner);
                scanner.EndCommand();
            }
        }
        catch (Exception error) when (error is CommandException or FileSystemException)
        {
            context.ReportAndGoOn(Interpreter.ErrorReporter.AsCommandError(error), line);

            // In a job the lines that follow assume that this one worked, so going on could keep a wrong text.
            if (context.Session.IsJob)
            {
                context.Session.Variables.Jcw = Jcw.Fatal;
                isEnded = true;
            }
        }
    }

    private void RunCommand(EditScanner scanner)
    {
        string word = scanner.Word();
        dialogue.IsQuiet = word is [_, .., 'Q'];
        string name = dialogue.IsQuiet ? word[..^1] : word;
        (string Name, Action<EditScanner> Run)[] commands =
        [
            ("ADD", lines.Add),
            ("CHANGE", lines.Change),
            ("COPY", lines.Copy),
            ("DELETE", lines.Delete),
            ("EXIT", Exit),
            ("END", Exit),
            ("FIND", lines.Find),
            ("GATHER", lines.Gather),
            ("JOIN", files.Join),
            ("KEEP", files.Keep),
            ("LIST", lines.List),
            ("MODIFY", lines.Modify),
            ("REPLACE", lines.Replace),
            ("SET", files.Set),
            ("TEXT", files.Text),
            ("USE", Use),
            ("XPLAIN", Explain),
            ("HELP", Explain),
        ];
        if (name.Length > 0
            && Array.Find(commands, command => command.Name.StartsWith(name, StringComparison.Ordinal)).Run is { } run)
        {
            run(scanner);
        }
        else if (name is "HOLD" or "INSERT" or "PROCEDURE" or "VERIFY" or "WHILE" or "Z"
            || (name == "Q" && scanner.AtString))
        {
            throw EditMessage.NotSupported.Error(name);
        }
        else if (!scanner.AtEndOfCommand || name.Length > 0)
        {
            throw name.Length > 0 ? EditMessage.UnknownCommand.Error(word) : scanner.Expected("a command");
        }
    }

    private void Exit(EditScanner scanner)
    {
        scanner.EndCommand();
        isEnded = files.MayDiscard();
    }

    private void Use(EditScanner scanner)
    {
        if (useDepth == DeepestUse)
        {
            isEnded = true;
            throw EditMessage.UseTooDeep.Error(DeepestUse);
        }

        var script = LineInput.From(
            context.Files.Read(Designator.Actual(scanner.FileName())).Lines.Select(RecordText.Encode));
        useDepth++;
        using var leave = new Scope(() => useDepth--);
        using var redirected = context.Session.Redirect(script, null);
        RunCommands();
    }

    private void Explain(EditScanner scanner)
    {
        scanner.Word();
        foreach (string line in SystemText.ReadLines("help/topic-editor.txt"))
        {
            context.Output.WriteLine(line);
        }
    }
}
