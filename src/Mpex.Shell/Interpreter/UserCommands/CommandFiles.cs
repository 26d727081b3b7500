using Mpex.Files;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter.UserCommands;

internal static class CommandFiles
{
    public static bool IsCommandFile(FileLabel label) =>
        label is { IsDirectory: false, Layout.IsAscii: true, Code: >= 0 and <= FileCodes.LastUserCode, Eof: > 0 };

    public static UserCommand Read(FileSystem files, Designator name)
    {
        var content = ReadText(files, name);
        var (path, lines) = (content.Label.Path, content.Lines);
        return new UserCommand(path.Name, path.ToString(), lines, Header.Read(path.Name, lines, isUdc: false));
    }

    /// <summary>Read access or execute access is enough.</summary>
    public static FileContent ReadText(FileSystem files, Designator name)
    {
        bool mayOnlyExecute = files.Find(name) is { } label && !files.Allows(label, AccessMode.Read);
        var content = files.Read(name, mayOnlyExecute ? AccessMode.Execute : AccessMode.Read);
        return content.Label.Layout.IsAscii ? content : throw CiMessage.NotExecutable.Error(content.Label.Path);
    }
}
