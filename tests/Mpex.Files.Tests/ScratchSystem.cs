namespace Mpex.Files.Tests;

/// <summary>A new image with the account SHOP, its manager BOSS and the group WORK.</summary>
public abstract class ScratchSystem : IDisposable
{
    private readonly List<FileSystem> sessions = [];

    protected ScratchSystem()
    {
        Image = Image.Open(Folder["test.mpex"], TimeProvider.System);
        Manager = Logon("MANAGER", "SYS");
        Manager.Accounts.Add(new Account("SHOP"), "BOSS");
        Manager.Accounts.Add(new Group("WORK", "SHOP"));
        Boss = Logon("BOSS", "SHOP");
    }

    protected ScratchFolder Folder { get; } = new();

    protected Image Image { get; }

    protected FileSystem Manager { get; }

    protected FileSystem Boss { get; }

    public void Dispose()
    {
        LogOff();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void Refused(FileError error, Action action) =>
        Assert.Equal(error, Assert.Throws<FileSystemException>(action).Error);

    protected FileSystem Logon(string user, string account, string group = null)
    {
        sessions.Add(Image.Logon(user, account, group));
        return sessions[^1];
    }

    protected void LogOff()
    {
        sessions.ForEach(session => session.Dispose());
        sessions.Clear();
    }
}
