using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Commands;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Interpreter.UserCommands;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Help;

/// <summary>
/// Finishes the word before the cursor: a command, a keyword, a variable or a file, as its place suggests.
/// </summary>
internal static class Completer
{
    public static Completion Complete(CommandContext context, string line)
    {
        int start = line.Length;
        while (start > 0 && (VariableTable.IsNamePart(line[start - 1]) || line[start - 1] is '.' or '/' or '-'))
        {
            start--;
        }

        string word = line[start..];
        var comparison = FilePath.IsHfsSyntax(word) ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var candidates = Candidates(context, line[..start].TrimStart(' ', ':'), word);
        return new Completion(
            start,
            [.. candidates.Where(each => each.StartsWith(word, comparison)).Distinct().Order(StringComparer.Ordinal)]);
    }

    private static IEnumerable<string> Candidates(CommandContext context, string before, string word)
    {
        string command = CommandName.Of(before).Upper;
        if (before.EndsWith('!')
            || command is "SETVAR" or "SHOWVAR" or "DELETEVAR" or "CALC" or "IF" or "ELSEIF" or "WHILE")
        {
            return context.Session.Variables.All().Select(variable => variable.Name);
        }

        if (before.Length == 0 || command == "HELP")
        {
            return CommandTable.Names()
                .Concat(before.Length == 0 ? [] : HelpCommand.Topics())
                .Concat(context.Interpreter.Udcs.Commands.Select(udc => udc.Name))
                .Concat(FileNames(context.Files, word, label => label.IsDirectory || ImpliedRun.IsExecutable(label)));
        }

        return before.TrimEnd().EndsWith(';') && new CommandTable().Find(command) is { } declared
            ? declared.Parameters.Select(parameter => parameter.Name + (parameter.Shape == ValueShape.Flag ? "" : "="))
            : FileNames(context.Files, word, _ => true);
    }

    private static IEnumerable<string> FileNames(FileSystem files, string word, Func<FileLabel, bool> wanted)
    {
        try
        {
            if (FilePath.IsHfsSyntax(word))
            {
                string directory = word[..(word.LastIndexOf('/') + 1)];
                return List(directory + "@")
                    .Select(label => directory + label.Path.Name + (label.IsDirectory ? "/" : ""));
            }

            return word.ToUpperInvariant().Split('.') switch
            {
                [_] => List("@").Select(label => label.Path.Name),
                [var file, _] => List($"{file}.@.@").Select(label =>
                    label.Path.Account == files.Identity.Account
                        ? $"{file}.{label.Path.Group}"
                        : label.Path.ToString()),
                [var file, var group, _] => List($"{file}.{group}.@").Select(label => label.Path.ToString()),
                _ => [],
            };
        }
        catch (FileSystemException)
        {
            return [];
        }

        IEnumerable<FileLabel> List(string set) =>
            files.Directory.List(set).Concat(files.Directory.List(set, FileDomain.Temporary)).Where(wanted);
    }
}
