using Mpex.Files;
using Mpex.Kernel.Debugging;
using Mpex.Kernel.Sessions;

namespace Mpex.Tui.Live;

/// <summary>What a session is doing, as the status line names it.</summary>
internal enum Activity
{
    Running,
    Ready,
    Break,
    Debug,
    Input,
    Password,
}

/// <summary>
/// A session as it was when it last asked for a line. A session belongs to its thread, so the views see only this.
/// </summary>
internal sealed record SessionState
{
    public Activity Activity { get; init; }

    public Identity? Identity { get; init; }

    public FilePath? Directory { get; init; }

    public DebuggerView? Debugger { get; init; }

    public LessonView? Lessons { get; init; }

    /// <summary>The line of the transcript at which the CI had shown the lesson's current step.</summary>
    public long StepLine { get; init; }

    public IReadOnlyList<FileContent> TemporaryFiles { get; init; } = [];

    /// <summary>Runs on the session's thread.</summary>
    public SessionState After(ReadRequest request, Session? session, long line) => session is null
        ? new SessionState { Activity = ActivityOf(request, session) }
        : new SessionState
        {
            Activity = ActivityOf(request, session),
            Identity = session.Identity,
            Directory = session.Files.CurrentDirectory,
            Debugger = session.DebuggerView,
            Lessons = session.LessonView,
            StepLine = session.LessonView?.Current == Lessons?.Current ? StepLine : line,
            TemporaryFiles = request.IsCommand ? [.. ReadTemporaryFiles(session.Files)] : TemporaryFiles,
        };

    /// <summary>The name that a person would type for a file.</summary>
    public string NameOf(FilePath file) =>
        file.Name.StartsWith('$') || (file.IsMpe && file.Parent == Directory) ? file.Name : file.ToString();

    private static Activity ActivityOf(ReadRequest request, Session? session) => request switch
    {
        { Hidden: true } => Activity.Password,
        { IsCommand: true } => session is { IsInProgram: true } ? Activity.Break : Activity.Ready,
        _ => session?.DebuggerView is null ? Activity.Input : Activity.Debug,
    };

    private IEnumerable<FileContent> ReadTemporaryFiles(FileSystem files) => files.Directory
        .List("@.@.@", FileDomain.Temporary)
        .Append(files.Find("$OLDPASS"))
        .OfType<FileLabel>()
        .Where(label => label.Lockword is null)
        .DistinctBy(label => label.Path)
        .Select(label => TemporaryFiles.FirstOrDefault(known => known.Label == label) ?? TryRead(files, label))
        .OfType<FileContent>();

    private static FileContent? TryRead(FileSystem files, FileLabel label)
    {
        try
        {
            return files.Read(label.Designator);
        }
        catch (FileSystemException)
        {
            // A suspended program holds it.
            return null;
        }
    }
}
