using System.Text;
using Mpex.Files;

namespace Mpex.Kernel.Sessions;

/// <param name="Number">The n of #On.</param>
/// <param name="Job">The job or session that wrote it, such as #J12.</param>
/// <param name="Designator">The name by which it was opened: $STDLIST for a job's listing.</param>
public sealed record SpoolFile(FileLabel Label, int Number, string Job, string JobName, string Designator);

/// <summary>
/// Keeps job listings and printer output as the files On.OUT.HPSPOOL, which only their owners may read.
/// </summary>
public static class Spooler
{
    private const string AccountName = "HPSPOOL";
    private const string GroupName = "OUT";

    public static int NextNumber(FileSystem files) => files.Settings.Next("spool files");

    /// <param name="reserved">A number from <see cref="NextNumber"/>, if the file has been promised one.</param>
    public static void Save(Session session, string designator, IEnumerable<string> lines, int? reserved = null)
    {
        // The owner becomes the creator, but it is on the system's authority that the file is saved there.
        using var files = session.System.Image.OpenAs(session.Identity with { Capabilities = CapabilitySets.All });
        files.Atomically(() =>
        {
            EnsureGroup(files.Accounts);
            int number = reserved ?? NextNumber(files);
            var name = Designator.Actual($"O{number}.{GroupName}.{AccountName}");
            var layout = FileLayout.Text with { Code = FileCodes.OutSp, RecordSize = FileLayout.MaxRecordSize };
            files.WriteLines(name, lines.SelectMany(Folded), layout);
            files.Directory.SetAccess(name, AccessMatrix.CreatorOnly);
            files.Settings.Set(AccountName, $"O{number}", $"{session.Entry.Number} {session.Entry.Name} {designator}");
        });
    }

    /// <summary>All spool files, oldest first.</summary>
    public static IEnumerable<SpoolFile> List(FileSystem files)
    {
        var found = new List<SpoolFile>();
        foreach (var label in files.Directory.List($"O#@.{GroupName}.{AccountName}"))
        {
            if (int.TryParse(label.Path.Name.AsSpan(1), out int number)
                && files.Settings.Get(AccountName, label.Path.Name)?.Split(' ', 3)
                    is [var job, var jobName, var designator])
            {
                found.Add(new SpoolFile(label, number, job, jobName, designator));
            }
        }

        return found.OrderBy(file => file.Number);
    }

    /// <summary>Deletes all of them or none.</summary>
    public static void Delete(MpeSystem system, IEnumerable<SpoolFile> doomed)
    {
        using var files = system.Image.OpenAs(Identity.System);
        files.Atomically(() =>
        {
            foreach (var file in doomed)
            {
                files.Directory.Purge(file.Label.Designator);
                files.Settings.Set(AccountName, file.Label.Path.Name, null);
            }
        });
    }

    /// <summary>A line that no record holds goes on in the next.</summary>
    private static IEnumerable<string> Folded(string line)
    {
        const int MostBytesInRune = 4;
        return Encoding.UTF8.GetByteCount(line) <= FileLayout.MaxRecordSize
            ? [line]
            : line.EnumerateRunes().Chunk(FileLayout.MaxRecordSize / MostBytesInRune)
                .Select(part => string.Concat(part));
    }

    private static void EnsureGroup(AccountDirectory accounts)
    {
        var open = AccessMatrix.FileDefault;
        if (accounts.FindAccount(AccountName) is null)
        {
            accounts.Add(new Account(AccountName) { Access = open }, "MGR");

            // Its manager could read every listing, so nobody is to log on here.
            accounts.Remove(accounts.GetUser("MGR", AccountName));
        }

        if (accounts.FindGroup(GroupName, AccountName) is null)
        {
            accounts.Add(new Group(GroupName, AccountName) { Access = open });
        }
    }
}
