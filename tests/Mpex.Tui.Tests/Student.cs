using Mpex.Files;
using Mpex.Host.Sessions;
using Mpex.Kernel.Sessions;
using Mpex.Shell;
using Mpex.Tui.Frame;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;
using Terminal.Gui.App;
using Terminal.Gui.Drawing;
using Terminal.Gui.Drivers;
using Terminal.Gui.Testing;

// Terminal.Gui keeps some of its settings for the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Mpex.Tui.Tests;

/// <summary>Sits at a headless TUI on a new image: presses keys, and looks at the screen.</summary>
internal sealed class Student : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Image image;
    private readonly LiveSession session;
    private readonly Task<bool> running;
    private readonly IApplication application;
    private readonly SessionToken token;
    private readonly Workbench workbench;

    public Student(int width = 80, int height = 24, bool hasColor = true)
    {
        Environment.SetEnvironmentVariable("DisableRealDriverIO", "1");
        image = Image.Open(Folder["test.mpex"], TimeProvider.System, Image.ShippedSystem);
        Files = image.Logon("MGR", "DEMO");
        var system = new MpeSystem(image, TimeProvider.System);
        session = new LiveSession(system);
        var logon = LogonRequest.Parse("MGR.DEMO");
        running = SessionThread.Run(() => new TerminalSession(system, session.Terminal).Run(logon));
        application = Application.Create();
        application.Init(DriverRegistry.Names.ANSI);
        Resize(width, height);
        workbench = new Workbench(application, session, running, new HostTransfer(), new Palette(hasColor));
        token = application.Begin(workbench);
        Sees("│ Ready │");
    }

    public ScratchFolder Folder { get; } = new();

    /// <summary>Another view of the image, as a job or another session has.</summary>
    public FileSystem Files { get; }

    public bool HasQuit => workbench.HasQuit;

    public IEnumerable<Cell> Cells => application.Driver.Contents.Cast<Cell>();

    public string Screen
    {
        get
        {
            workbench.Follow();
            application.LayoutAndDraw();
            return application.Driver.ToString();
        }
    }

    public string[] Lines => [.. Screen.ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimEnd())];

    public void Resize(int width, int height) => application.Driver.SetScreenSize(width, height);

    public void Write(string name, string text) => Files.WriteLines(name, text.ReplaceLineEndings("\n").Split('\n'));

    public Student Presses(params Key[] keys)
    {
        Array.ForEach(keys, key => application.InjectKey(new Key(key)));
        return this;
    }

    public Student Types(string text) => Presses([.. text.Select(each => each == '\n' ? Key.Enter : new Key(each))]);

    public Student Pastes(string text)
    {
        application.RaisePasteEvent(text);
        return this;
    }

    /// <summary>Gives each line to the terminal, and waits for the session to ask for the next.</summary>
    public Student Runs(params string[] lines)
    {
        foreach (string line in lines)
        {
            long before = session.Transcript.Last;
            Pastes(line + "\n");
            Waits(() => session.Transcript.Last > before && session.State.Activity != Activity.Running
                && session.Transcript.Read(session.Transcript.Last).Lines[0].Tone is not null, $"the end of {line}");
        }

        return this;
    }

    public Student Sees(params string[] texts) =>
        Waits(() => Screen is var screen && texts.All(screen.Contains), string.Join(" and ", texts));

    public Student Misses(string text) =>
        Waits(() => !Screen.Contains(text, StringComparison.Ordinal), $"{text} to go");

    /// <summary>Selects a line of the file tree.</summary>
    public Student Finds(string name) =>
        Presses(Key.F3).Sees(name).Types("/").Presses(Key.A.WithCtrl).Types($"{name}\n");

    public Student Waits(Func<bool> condition, string what)
    {
        for (var clock = System.Diagnostics.Stopwatch.StartNew(); !condition(); Thread.Sleep(5))
        {
            if (clock.Elapsed > Patience)
            {
                Assert.Fail($"Waited in vain for {what}:\n{Screen}");
            }
        }

        return this;
    }

    public void Dispose()
    {
        session.Terminal.Interrupts.Raise(Interrupt.HangUp);
        running.Wait();
        application.End(token);
        workbench.Dispose();
        application.Dispose();
        Files.Dispose();
        image.Dispose();
        Folder.Dispose();
    }
}
