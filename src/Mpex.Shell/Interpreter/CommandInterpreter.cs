using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands;
using Mpex.Shell.Help;
using Mpex.Shell.History;
using Mpex.Shell.Interpreter.UserCommands;
using Mpex.Shell.Lessons;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

/// <summary>The CI of one session or job: it runs the commands of a level, and decides what an error ends.</summary>
internal sealed class CommandInterpreter : ICommandInterpreter
{
    private const int DeepestNesting = 100;

    private readonly Stack<Level> levels = new();
    private readonly Dispatcher dispatcher;

    public CommandInterpreter(Session session)
    {
        Session = session;
        Context = new CommandContext(this);
        Errors = new ErrorReporter(session);
        Udcs = new UdcCatalog(Context);
        dispatcher = new Dispatcher(Context);
        session.Commands = this;
    }

    public Session Session { get; }

    public CommandContext Context { get; }

    public ErrorReporter Errors { get; }

    public UdcCatalog Udcs { get; }

    public RedoHistory History { get; } = new();

    /// <summary>Null until a person logs on or LEARN is used.</summary>
    public Tutor? Tutor { get; set; }

    public Level Level => levels.Peek();

    /// <summary>A command failed that no CONTINUE preceded.</summary>
    public bool HasFailed { get; set; }

    /// <summary>The prompt that Break has opened, while a program is suspended.</summary>
    public Level? BreakLevel { get; private set; }

    /// <summary>Runs a session's own commands until they end.</summary>
    public void RunPrompt(CommandReader reader) => Run(NewPrompt(reader));

    /// <exception cref="EscapeException">An error or ESCAPE ended a level that is no prompt.</exception>
    public void Run(Level level)
    {
        if (levels.Count >= DeepestNesting)
        {
            throw CiMessage.NestedTooDeeply.Error(DeepestNesting);
        }

        levels.Push(level);
        using var leave = new Scope(LeaveLevel);
        PublishLevel();
        while (!level.IsEnded)
        {
            try
            {
                Step(level);
                if (level.Kind == LevelKind.Prompt && !level.IsEnded)
                {
                    ConsultTutor();
                }
            }
            catch (InterruptedException interrupt) when (interrupt.Cause != Interrupt.HangUp && level.CatchesBreak)
            {
                level.Script.Reset();
            }
        }

        if (level.Escape is { } escape)
        {
            throw escape;
        }
    }

    /// <summary>Enters a command in the history, unless it only repeats one.</summary>
    public void Record(string line)
    {
        if (!string.IsNullOrWhiteSpace(line) && CommandName.Of(line).Upper is not ("DO" or "REDO"))
        {
            History.Size = Session.Variables["HPREDOSIZE"]!.Integer;
            History.Add(line);
            Session.Variables.Publish("HPCMDNUM", History.LastNumber + 1);
        }
    }

    /// <summary>Runs a command of the history. An edit may have made it DO, which must not go on for ever.</summary>
    public void Repeat(string line)
    {
        var level = Level;
        if (level.IsRepeating)
        {
            throw CiMessage.NestedTooDeeply.Error(1);
        }

        level.IsRepeating = true;
        using var done = new Scope(() => level.IsRepeating = false);
        dispatcher.Execute(line, builtInOnly: false);
    }

    /// <summary>Ends the innermost prompt, and the command files that it has called.</summary>
    public void EndPrompt()
    {
        foreach (var level in levels.Take(levels.TakeWhile(each => each.Kind != LevelKind.Prompt).Count() + 1))
        {
            level.IsEnded = true;
        }
    }

    public CommandResult ExecuteBuiltIn(string command) =>
        ExecuteForProgram(command, MessageLevel.None, builtInOnly: true);

    public CommandResult Execute(string command, MessageLevel level) =>
        ExecuteForProgram(command, level, builtInOnly: false);

    public Completion Complete(string lineBeforeCursor) => Completer.Complete(Context, lineBeforeCursor);

    public string Substitute(string text)
    {
        try
        {
            return Substitution.Expand(text, Session);
        }
        catch (CommandException)
        {
            return text;
        }
    }

    public void RunBreakMode()
    {
        var (level, setsVariables) = (Errors.Level, Errors.SetsVariables);
        (Errors.Level, Errors.SetsVariables) = (MessageLevel.All, true);
        SetBreakLevel(NewPrompt(new PromptReader(Session)));
        try
        {
            Run(BreakLevel!);
        }
        catch (EscapeException)
        {
            throw new InterruptedException(Interrupt.Break);
        }
        finally
        {
            (Errors.Level, Errors.SetsVariables) = (level, setsVariables);
            SetBreakLevel(null);
        }
    }

    private void SetBreakLevel(Level? level)
    {
        BreakLevel = level;
        Session.Variables.Publish("HPINBREAK", level is not null);
    }

    private Level NewPrompt(CommandReader reader) =>
        new(LevelKind.Prompt, new Script(reader) { OnRead = Record }) { CatchesBreak = true };

    private void Step(Level level)
    {
        bool continues = level.Continues || Session.Variables.IsTrue("HPAUTOCONT");
        bool hadFailed = HasFailed;
        int depth = level.Script.Depth;
        string? line = null;
        try
        {
            Session.Interrupts.Serve();
            line = level.Script.Next();
            if (line is null)
            {
                EndOfCommands(level);
            }
            else if (!CommandName.IsRemark(line) && level.Script.Admits(line))
            {
                level.Continues = false;
                dispatcher.Execute(line, level.IsBuiltInOnly);
            }
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            if (error is not EscapeException)
            {
                Errors.Report(error, line ?? "");
            }

            // Input that cannot be read will not mend, and the same error would come for ever.
            level.IsEnded |= line is null && error is not CommandException;
            SkipFailedBlock(level, line ?? "", depth);
            if (!continues)
            {
                Fail(level, error as EscapeException ?? new EscapeException(isFailure: true));
            }
        }

        HasFailed = continues ? hadFailed : HasFailed;
    }

    /// <summary>An image that cannot take the student's progress must not end the session.</summary>
    private void ConsultTutor()
    {
        try
        {
            Tutor?.AfterCommand();
        }
        catch (FileSystemException error)
        {
            Errors.Report(error, line: "");
        }
    }

    private void EndOfCommands(Level level)
    {
        if (level == BreakLevel)
        {
            throw new LogoffException();
        }

        level.IsEnded = true;
        if (level.Script.OpenBlock is { } word && (word == "WHILE" || level.Script.IsSkipping)
            && !Session.OwnInput.IsInteractive)
        {
            throw CiMessage.Unmatched.Error(word, $"END{word}");
        }
    }

    /// <summary>A person who mistypes an IF will type it again; a script must not run what it guards.</summary>
    private void SkipFailedBlock(Level level, string line, int depthBefore)
    {
        string word = CommandName.Of(line).Upper;
        bool isRetyped = word == "IF" && depthBefore == 0 && level.Kind == LevelKind.Prompt
            && Session.OwnInput.IsInteractive;
        if (word is "IF" or "WHILE" && level.Script.Depth == depthBefore && !isRetyped)
        {
            level.Script.SkipBlock(word);
        }
    }

    private void Fail(Level level, EscapeException escape)
    {
        if (level.Kind == LevelKind.Prompt)
        {
            HasFailed |= escape.IsFailure;
            level.Script.LeaveLoops();
        }
        else
        {
            level.IsEnded = true;
            level.Escape = escape;
        }
    }

    private CommandResult ExecuteForProgram(string command, MessageLevel messages, bool builtInOnly)
    {
        var (level, setsVariables, hadFailed) = (Errors.Level, Errors.SetsVariables, HasFailed);
        (Errors.Level, Errors.SetsVariables, Errors.Last) = (messages, !builtInOnly, default);
        try
        {
            Run(new Level(LevelKind.Program, new Script(CommandReader.Of([command]))) { IsBuiltInOnly = builtInOnly });
        }
        catch (EscapeException)
        {
            // The result holds the error.
        }
        catch (CommandException tooDeep)
        {
            Errors.Report(tooDeep, command);
        }
        finally
        {
            (Errors.Level, Errors.SetsVariables, HasFailed) = (level, setsVariables, hadFailed);
        }

        return Errors.Last;
    }

    private void LeaveLevel()
    {
        levels.Pop();
        PublishLevel();
    }

    private void PublishLevel()
    {
        Session.Variables.Publish("HPFILE", levels.TryPeek(out var level) ? level.File : "");
        Session.Variables.Publish("HPUSERCMDEPTH", levels.Count(each => each.Kind == LevelKind.UserCommand));
    }
}
