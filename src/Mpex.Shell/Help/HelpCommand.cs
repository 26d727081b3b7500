using Mpex.Files;
using Mpex.Kernel.Intrinsics;
using Mpex.Shell.Commands;
using Mpex.Shell.Interpreter.Expressions;
using Mpex.Shell.Interpreter.UserCommands;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Help;

/// <summary>
/// HELP. Commands, functions and intrinsics are explained from their declarations, topics from sysfiles/help.
/// </summary>
internal sealed class HelpCommand(CommandContext context)
{
    private const string TopicPrefix = "help/topic-";

    private readonly TextLayout layout = new(context.Output.WriteLine);

    public static Command Declare() =>
        new("HELP", "Explains a command, a topic, a function, an intrinsic or a message.", Run)
        {
            Parameters =
            [
                Parameter.Optional(
                    "TOPIC", "topic", "A command, UDC, command file or topic, or a message such as CIERR 975."),
                Parameter.Optional(
                    "PART", "{ALL|PARMS|OPERATION|EXAMPLE}", "Which part of a command's entry. The default is all."),
            ],
            Examples = ["HELP LISTF", "HELP FUNCTIONS", "HELP CIERR 975"],
        };

    public static IEnumerable<string> Topics() =>
        SystemText.NamesIn(TopicPrefix).Select(name => name[TopicPrefix.Length..^".txt".Length].ToUpperInvariant())
            .Concat(["FUNCTIONS", "INTRINSICS"]).Order(StringComparer.Ordinal);

    private static void Run(CommandContext context, Arguments arguments)
    {
        var help = new HelpCommand(context);
        string? topic = arguments.Text("TOPIC");
        string part = "ALL";
        if (int.TryParse(arguments.Text("PART"), out int number))
        {
            topic += number;
        }
        else
        {
            part = arguments.Choice("PART", "ALL", "PARMS", "OPERATION", "EXAMPLE", "EXAMPLES") ?? part;
        }

        if (topic is null || topic.ToUpperInvariant() is "COMMANDS" or "SUMMARY")
        {
            help.ShowOverview();
        }
        else if (!help.TryShow(topic, part))
        {
            throw new CommandException(CiMessage.NoHelp.With(topic)) { Hint = Hints.For(topic.ToUpperInvariant()) };
        }
    }

    private static string Signature(Intrinsic intrinsic) =>
        $"{intrinsic.Name}("
        + string.Join(", ", intrinsic.Parameters.Select(each => each.IsOptional ? $"[{each.Name}]" : each.Name))
        + (intrinsic.MaxItemPairs > 0 ? ", [itemnum, item]...)" : ")");

    private void ShowOverview()
    {
        foreach (var family in CommandTable.Families())
        {
            context.Output.WriteLine(family.Title);
            layout.WriteWords("  ", family.Entries.Select(entry => entry.Name));
        }

        context.Output.WriteLine("Topics");
        layout.WriteWords("  ", Topics());
        context.Output.WriteLine();
        context.Output.WriteLine("HELP and one of these words tells more.");
    }

    /// <summary>A word may name several things: PRINT is a command and an intrinsic.</summary>
    private bool TryShow(string topic, string part)
    {
        string word = topic.ToUpperInvariant();
        var udcs = context.Interpreter.Udcs.Commands;
        if (udcs.FirstOrDefault(udc => udc.Name == word && !udc.Header.Has("NOHELP")) is { } udc)
        {
            return ShowLines(["USER DEFINED COMMAND:", .. udc.Text]);
        }

        var command = new CommandTable().Find(word);
        if (command is not null)
        {
            ShowCommand(command, part);
        }

        bool isShown = command is not null;
        isShown |= ShowTopic(word);
        if (part == "ALL")
        {
            isShown |= ShowFunction(word);
            isShown |= ShowIntrinsic(word);
        }

        return isShown || ShowMessage(word) || ShowCommandFile(topic) || ShowTopic(TopicAbout(word));
    }

    private void ShowCommand(Command command, string part)
    {
        layout.WriteParagraph("", command.Summary);
        context.Output.WriteLine();
        layout.WriteWords($"  {command.Name} ", command.UsageParts());
        if (part is "ALL" or "PARMS" && command.Parameters.Count > 0)
        {
            context.Output.WriteLine();
            foreach (var parameter in command.Parameters)
            {
                layout.WriteTerm(parameter.Label, parameter.Help);
            }
        }

        if (part is "ALL" or "OPERATION" && command.Details.Length > 0)
        {
            context.Output.WriteLine();
            layout.WriteParagraph("", command.Details);
        }

        if (part is "ALL" or "EXAMPLE" or "EXAMPLES" && command.Examples.Count > 0)
        {
            ShowLines(["", .. command.Examples.Select(example => $"  :{example}")]);
        }
    }

    private bool ShowTopic(string word)
    {
        if (word == "FUNCTIONS")
        {
            Function.All().ToList().ForEach(function => layout.WriteTerm(function.Usage, function.Help));
            return true;
        }

        if (word == "INTRINSICS")
        {
            IntrinsicCatalog.All().ToList().ForEach(intrinsic => layout.WriteTerm(intrinsic.Name, intrinsic.Summary));
            return true;
        }

        return Topics().Contains(word)
            && ShowLines(SystemText.ReadLines($"{TopicPrefix}{word.ToLowerInvariant()}.txt"));
    }

    /// <summary>The topic that covers a word which has no entry of its own; empty if none does.</summary>
    private string TopicAbout(string word) => word switch
    {
        "UDC" or "UDCS" or "PARM" or "ANYPARM" => "SCRIPTS",
        _ => context.Session.Variables.Find(word) is { IsPredefined: true } ? "VARIABLES" : "",
    };

    private bool ShowFunction(string word) =>
        Function.Find(word) is { } function && ShowCall("The function", function.Usage, function.Help);

    private bool ShowIntrinsic(string word) =>
        IntrinsicCatalog.Find(word) is { } intrinsic
            && ShowCall("The intrinsic", Signature(intrinsic), intrinsic.Summary);

    private bool ShowCall(string kind, string usage, string help)
    {
        context.Output.WriteLine();
        layout.WriteParagraph($"{kind} ", usage);
        layout.WriteParagraph("  ", help);
        return true;
    }

    private bool ShowMessage(string word)
    {
        string label = string.Concat(word.TakeWhile(char.IsAsciiLetter));
        if (!int.TryParse(word.AsSpan(label.Length), out int number))
        {
            return false;
        }

        string? text = label == "FSERR" && Enum.IsDefined((FileError)number)
            ? FileSystemException.Describe((FileError)number)
            : CatalogFile.Find(label is "" ? "CIERR" : label, number)?.ToString();
        return text is not null && ShowLines(text.Split('\n'));
    }

    private bool ShowCommandFile(string name)
    {
        if (ImpliedRun.Find(context.Session, name) is not { } file || context.Files.Find(file) is not { } label)
        {
            return false;
        }

        if (!CommandFiles.IsCommandFile(label))
        {
            return ShowLines([$"PROGRAM FILE:  {label.Path}"]);
        }

        context.Files.Check(file, AccessMode.Read);
        var command = CommandFiles.Read(context.Files, file);
        return !command.Header.Has("NOHELP")
            && ShowLines([$"USER DEFINED COMMAND FILE:  {label.Path}", .. command.Text]);
    }

    private bool ShowLines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            context.Output.WritePrintable(line);
        }

        return true;
    }
}
