using Mpex.Tui.Browsing;
using Mpex.Tui.Debugging;
using Mpex.Tui.Editing;
using Mpex.Tui.Learning;
using Mpex.Tui.Live;
using Mpex.Tui.Loading;
using Mpex.Tui.Widgets;
using Terminal.Gui.App;
using Terminal.Gui.Drivers;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;

namespace Mpex.Tui.Frame;

/// <summary>
/// The one window: a bar of views, the page in sight, a status line, and at times a question over them.
/// </summary>
internal sealed class Workbench : Runnable, IDesk
{
    private const int MostFaults = 10;

    private readonly IApplication application;
    private readonly LiveSession session;
    private readonly Task sessionEnded;
    private readonly Strip tabs;
    private readonly Strip status;
    private readonly StepPane step;
    private readonly Dictionary<Tab, Page> pages;
    private Tab tab = Tab.Terminal;
    private Page? openFile;
    private Form? form;
    private string? notice;
    private int faultsInTerminal;

    public Workbench(
        IApplication application, LiveSession session, Task sessionEnded, IHostTransfer transfer, Palette palette)
    {
        (this.application, this.session, this.sessionEnded, Palette) = (application, session, sessionEnded, palette);
        (tabs, status, step) = (new Strip(palette), new Strip(palette), new StepPane(session, palette));
        pages = new()
        {
            [Tab.Help] = new HelpPage(this),
            [Tab.Terminal] = new TerminalPage(this, session),
            [Tab.Files] = new FilesPage(this, session, transfer),
            [Tab.Loader] = new LoaderPage(this, session),
            [Tab.Debugger] = new DebuggerPage(this, session),
            [Tab.Lessons] = new LessonsPage(this, session),
        };
        SetScheme(palette.Scheme);
        Add([tabs, status, step.Pane, step.Rule, .. pages.Values]);
        TakeOverTerminal();
    }

    public Palette Palette { get; }

    public bool HasQuit { get; private set; }

    private Page Current => tab == Tab.Files && openFile is not null ? openFile : pages[tab];

    private EditorPage? UnsavedEditor => openFile is EditorPage { IsModified: true } editor ? editor : null;

    public void Show(Tab next) => tab = next;

    public void OpenFile(Page? page)
    {
        Discard(openFile);
        openFile = page;
        Add(page);
    }

    public void Ask(Question question)
    {
        Discard(form);
        var asked = form = new Form(question, Palette);
        asked.Closed += () =>
        {
            // Accepting one question may have asked the next.
            if (form == asked)
            {
                Discard(form);
                form = null;
            }
        };
        Add(asked);
    }

    /// <summary>A fault in a view must not cost the user the session, or the text in the editor.</summary>
    /// <returns>False if it is the terminal that fails, again and again.</returns>
    public bool Survive(Exception fault)
    {
        Notify($"An internal error in the {tab} view: {fault.Message}");
        faultsInTerminal += tab == Tab.Terminal ? 1 : 0;
        Show(Tab.Terminal);
        return faultsInTerminal < MostFaults;
    }

    public void Notify(string message) => notice = message;

    /// <summary>Brings every part in sight up to date. Only those that changed are drawn again.</summary>
    public void Follow()
    {
        session.Poll();
        if (sessionEnded.IsCompleted && form is null && !HasQuit)
        {
            Quit();
        }

        var (width, height) = (application.Screen.Width, application.Screen.Height);
        var noticeRows = notice is null ? null : Bars.Notice(notice, width);
        int statusHeight = noticeRows?.Length ?? 1;
        var area = new Rectangle(0, 1, width, Math.Max(1, height - 1 - statusHeight));
        Page.Place(tabs, 0, 0, width, 1);
        Page.Place(status, 0, area.Bottom, width, statusHeight);
        ShowPage(step.Follow(area, tab));
        if (form?.PlaceIn(area) is { } box)
        {
            Page.Place(form, box.X, box.Y, box.Width, box.Height);
        }

        MoveFocus();
        tabs.Show(Bars.Tabs(tab, width));
        string keys = form?.Keys ?? (tab == Tab.Terminal ? step.Keys : "") + Current.Keys;
        status.Show(noticeRows ?? [Bars.Status(session.State, keys, width)]);
    }

    private static Tab? TabOf(Key key)
    {
        var index = key.IsAlt ? (long)key.NoAlt.KeyCode - '1' : (long)key.KeyCode - (long)KeyCode.F1;
        return index is >= 0 and <= (long)Tab.Lessons ? (Tab)index : null;
    }

    private void TakeOverTerminal()
    {
        // Without the mouse, the host's terminal keeps its own selecting and copying.
        application.Mouse.IsMouseDisabled = true;
        application.Driver!.WriteRaw(EscSeqUtils.CSI_DisableMouseEvents);
        application.Driver.Force16Colors = true;
        application.Keyboard.KeyBindings.Clear();
        application.Keyboard.KeyDown += (_, key) =>
        {
            notice = null;
            key.Handled = Press(key);
            Follow();
        };
        application.Paste += (_, paste) =>
        {
            Action<string> take = form is null ? Current.Paste : form.Paste;
            take(paste.Text);
            paste.Handled = true;
        };
        application.Iteration += (_, _) => Follow();
    }

    private bool Press(Key key)
    {
        if (form is not null)
        {
            return form.Press(key);
        }

        if (TabOf(key) is { } chosen)
        {
            Show(chosen);
        }
        else if (key == Key.F10 || key == Key.Q.WithCtrl || key == Key.D0.WithAlt)
        {
            Quit();
        }
        else
        {
            return (tab == Tab.Terminal && step.Press(key)) || Current.Press(key);
        }

        return true;
    }

    private void ShowPage(Rectangle area)
    {
        foreach (var page in pages.Values.Append(openFile).Where(page => page != Current))
        {
            page?.Visible = false;
        }

        Page.Place(Current, area.X, area.Y, area.Width, area.Height);
        Current.Follow(area.Width, area.Height);
    }

    private void MoveFocus()
    {
        if (form is { HasFocus: false })
        {
            form.TakeFocus();
        }
        else if (form is null)
        {
            Current.TakeFocus();
        }
    }

    private void Quit()
    {
        if (UnsavedEditor is { } editor)
        {
            Show(Tab.Files);
            editor.Close(then: Quit);
        }
        else if (!sessionEnded.IsCompleted && WhatQuittingLoses() is { } loss)
        {
            Ask(new Question("Quit mpex?", loss) { Choices = [("Yes", Stop), ("No", () => { })] });
        }
        else
        {
            Stop();
        }
    }

    private string? WhatQuittingLoses() => session.State switch
    {
        { Activity: not Activity.Ready } => "A program or a command has not ended, and will be aborted.",
        _ when session.System.Jobs.Snapshot().Any(entry => entry.Number.IsJob) =>
            "Jobs have not ended, and will be aborted.",
        { TemporaryFiles: var files } when files.Any(file => file.Label.Path.Name != "$OLDPASS") =>
            "Your temporary files end with the session. SAVE keeps one.",
        _ => null,
    };

    private void Stop()
    {
        HasQuit = true;
        application.RequestStop();
    }

    private void Discard(View? view)
    {
        if (view is not null)
        {
            Remove(view);
            view.Dispose();
            SetNeedsDraw();
        }
    }
}
