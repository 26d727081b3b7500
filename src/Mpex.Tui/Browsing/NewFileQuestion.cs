using Mpex.Files;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Browsing;

/// <summary>The dialog that makes an empty text file.</summary>
internal static class NewFileQuestion
{
    public static Question For(FileSystem files, FilePath folder, Action<FileContent> open) =>
        new("A new text file", $"It goes into {folder}. A name is a letter and up to 7 more letters or digits.")
        {
            Fields = [new Field("Name")],
            Accept = answers =>
            {
                try
                {
                    open(Create(files, folder, answers[0]));
                    return null;
                }
                catch (FileSystemException refusal)
                {
                    return refusal.Message;
                }
            },
        };

    private static FileContent Create(FileSystem files, FilePath folder, string name)
    {
        files.Directory.ChangeDirectory(folder.Hfs);
        try
        {
            var path = files.Resolve(Designator.Actual(name, FileDomain.Permanent)).Path;
            return files.Read(files.Directory.Build(path.Hfs, FileLayout.Text).Designator);
        }
        finally
        {
            files.Directory.ChangeDirectory(null);
        }
    }
}
