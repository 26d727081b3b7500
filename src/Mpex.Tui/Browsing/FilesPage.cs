using Mpex.Files;
using Mpex.Som;
using Mpex.Tui.Editing;
using Mpex.Tui.Inspecting;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Browsing;

/// <summary>
/// The tree of accounts, groups and files. It has a view of the image of its own, with the session's rights.
/// </summary>
internal sealed class FilesPage : Page
{
    /// <summary>Jobs and other host processes change files too, and tell nobody.</summary>
    private const int RereadMilliseconds = 1000;

    private readonly LiveSession session;
    private readonly IHostTransfer transfer;
    private readonly FileTree tree = new();
    private readonly Pane list;
    private readonly Pane preview;
    private FileSystem? files;
    private SessionState? seen;
    private long nextReread;
    private TreeEntry? previewed;

    public FilesPage(IDesk desk, LiveSession session, IHostTransfer transfer)
        : base(desk)
    {
        (this.session, this.transfer) = (session, transfer);
        Active = list = new Pane(desk.Palette) { Heading = "Accounts, groups, files", IsList = true };
        preview = new Pane(desk.Palette);
        Add(list, preview);
    }

    public override string Keys => Selected?.File?.Code == FileCodes.NmPrg
        ? "Enter Open  L Load  R Run  D Debug  G Get  P Put  N New"
        : "Enter Open  N New  P Put in  G Get out  / Find";

    private TreeEntry? Selected => list.Subject as TreeEntry;

    public override void Follow(int width, int height)
    {
        int listWidth = Math.Min(Math.Max(30, width / 4), width);
        Place(list, 0, 0, listWidth, height);
        Place(preview, listWidth, 0, width - listWidth, height);
        var state = session.State;
        if (state.Identity is not null && (!ReferenceEquals(state, seen) || Environment.TickCount64 >= nextReread))
        {
            Reread(state, state.Identity);
        }

        if (Selected is { } entry && entry != previewed)
        {
            previewed = entry;
            preview.Heading = entry.Path == FilePath.Root ? "Temporary files" : entry.Path.ToString();
            preview.Show(entry.File is { } file
                ? FilePreview.OfFile(file, () => Read(file))
                : FilePreview.OfFolder(entry));
        }
    }

    public override bool Press(Key key)
    {
        if (files is null || Selected is not { } entry)
        {
            return base.Press(key);
        }

        try
        {
            if (!Act(key, entry, files))
            {
                return base.Press(key);
            }

            nextReread = 0;
        }
        catch (Exception refusal) when (refusal is FileSystemException or SomFormatException)
        {
            Desk.Notify(refusal.Message);
        }

        return true;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            files?.Dispose();
        }

        base.Dispose(disposing);
    }

    private static (string, object?) Essence(Row row) => (row.Text, row.Subject);

    private bool Act(Key key, TreeEntry entry, FileSystem view)
    {
        switch (key.Letter(), entry.File)
        {
            case (_, null) when key == Key.Enter || (Active == list && key == Key.CursorRight):
                tree.SetOpen(entry, key != Key.Enter || !tree.IsOpen(entry));
                break;
            case var _ when Active == list && key == Key.CursorLeft:
                CloseFolderAt(entry);
                break;
            case (_, { } file) when key == Key.Enter:
                Open(Read(file), view);
                break;
            case ('N', _):
                AskForNewFile(entry, view);
                break;
            case ('P', _):
                Desk.Ask(new TransferQuestions(Desk, transfer, view).Put());
                break;
            case ('G', _) when entry.IsTemporary:
                Desk.Notify("SAVE a temporary file first, to get it out.");
                break;
            case ('G', _):
                Desk.Ask(new TransferQuestions(Desk, transfer, view).Get(entry.Path));
                break;
            case ('L' or 'R' or 'D', { Code: FileCodes.NmPrg } program):
                Start(key.Letter(), session.State.NameOf(program.Path));
                break;
            default:
                return false;
        }

        return true;
    }

    private void Reread(SessionState state, Identity identity)
    {
        files ??= session.System.Image.OpenAs(identity);
        var wanted = Selected;
        if (state.Directory is { } directory && (directory != seen?.Directory || identity != files.Identity))
        {
            files.Become(identity);
            tree.Reveal(directory);
            (wanted, previewed) = (new TreeEntry(directory, 0), null);
        }

        (seen, nextReread) = (state, Environment.TickCount64 + RereadMilliseconds);
        try
        {
            var rows = tree.Rows(files, state.TemporaryFiles);
            if (!rows.Select(Essence).SequenceEqual(list.Rows.Select(Essence)))
            {
                list.Update(rows);
            }

            if (wanted?.IsSame(Selected) == false)
            {
                list.Seek(row => wanted.IsSame(row.Subject as TreeEntry));
            }
        }
        catch (FileSystemException refusal)
        {
            Desk.Notify(refusal.Message);
        }
    }

    private FileContent Read(FileLabel file) =>
        seen!.TemporaryFiles.FirstOrDefault(temporary => temporary.Label == file) ?? files!.Read(file.Designator);

    private void CloseFolderAt(TreeEntry entry)
    {
        if (entry.IsFolder && tree.IsOpen(entry))
        {
            tree.SetOpen(entry, false);
        }
        else if (entry.Depth > 0)
        {
            var above = list.Rows.Take(list.Selection).Select(row => (TreeEntry)row.Subject!).ToList();
            list.Select(above.FindLastIndex(each => each.Depth < entry.Depth));
        }
    }

    private void Open(FileContent content, FileSystem view)
    {
        if (content.Label.Layout.IsAscii && !EditorPage.Holds(content))
        {
            Desk.Notify(EditorPage.LimitMessage);
        }
        else if (content.Label.Layout.IsAscii)
        {
            Edit(new TextFile(view, content));
        }
        else if (SomContents.Read(content) is { } contents)
        {
            Desk.OpenFile(new ObjectPage(Desk, contents));
        }
        else
        {
            Desk.Notify($"{content.Label.Path} is binary, and no object, library or program.");
        }
    }

    private void Edit(TextFile file) => Desk.OpenFile(new EditorPage(Desk, session, file));

    private void AskForNewFile(TreeEntry near, FileSystem view)
    {
        var folder = near.IsFolder ? near.Path : near.Path.Parent;
        bool holdsNoFiles = near.IsTemporary || folder == FilePath.Root || folder.Parent == FilePath.Root;
        folder = holdsNoFiles ? seen!.Directory! : folder;
        Desk.Ask(NewFileQuestion.For(view, folder, created => Edit(new TextFile(view, created))));
    }

    private void Start(char letter, string program)
    {
        var (command, tab) = letter switch
        {
            'L' => ($"SHOWLOAD {program}", Tab.Loader),
            'R' => ($"RUN {program}", Tab.Terminal),
            _ => ($"RUN {program};DEBUG", Tab.Debugger),
        };
        var before = session.LastLoad;
        void ShowPlan(IReadOnlyList<string> output) => Desk.Show(session.LastLoad == before ? Tab.Terminal : tab);
        if (session.TryRun(command, tab == Tab.Loader ? ShowPlan : null))
        {
            Desk.Show(tab == Tab.Loader ? Tab.Files : tab);
        }
        else
        {
            Desk.Notify(LiveSession.BusyMessage);
        }
    }
}
