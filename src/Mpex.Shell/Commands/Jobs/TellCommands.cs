using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Jobs;

/// <summary>Messages between sessions. One is shown before its receiver's next prompt.</summary>
internal static class TellCommands
{
    public static Command Tell() =>
        new("TELL", "Sends a line to other sessions.", (context, arguments) => Send(context, arguments, urgent: false))
        {
            Parameters = [Addressed()],
            Examples = ["TELL @.CLASS;The link lesson starts now."],
            IsRedirectable = false,
        };

    public static Command Warn() => new("WARN", "Sends a line even to sessions that want none. Needs OP.", RunWarn)
    {
        Parameters = [Addressed()],
        IsRedirectable = false,
    };

    public static Command TellOp() =>
        new("TELLOP", "Sends a line to the sessions of the SYS account, if there are any.", RunTellOp)
        {
            Parameters = [Parameter.Optional("TEXT", "text", "The message.").AsText()],
            IsRedirectable = false,
        };

    public static Command SetMsg() => new("SETMSG", "Says whether TELL may reach you.", RunSetMsg)
    {
        Parameters = [Parameter.Required("STATE", "{ON|OFF}", "It is ON at logon.")],
    };

    private static Parameter Addressed() =>
        Parameter.Required("MESSAGE", "sessions[;]text", "To #Sn, @S or [name,]user.account, with wildcards.").AsText();

    private static void RunSetMsg(CommandContext context, Arguments arguments) =>
        context.Session.Entry.IsQuiet = arguments.Choice("STATE", "ON", "OFF") == "OFF";

    private static void RunTellOp(CommandContext context, Arguments arguments) =>
        Deliver(context, entry => entry.Account == Account.System, arguments["TEXT"]!.Raw);

    private static void RunWarn(CommandContext context, Arguments arguments)
    {
        if (!context.Session.Identity.Has(Capabilities.OP) && !context.Session.Identity.Has(Capabilities.SM))
        {
            throw CiMessage.NeedsCapability.Error("system supervisor (OP)");
        }

        Send(context, arguments, urgent: true);
    }

    private static void Send(CommandContext context, Arguments arguments, bool urgent)
    {
        string line = arguments.Line;
        int start = Scanning.SkipBlanks(line, arguments.Required("MESSAGE").Column);
        int end = Scanning.SkipWhile(line, start, c => c != ';' && !Scanning.IsBlank(c));
        var receivers = Argument.Between(line, start, end);
        var chosen = JobControlCommands.Select(receivers);
        string text = line[end..].TrimStart([';', .. Scanning.Blanks]);
        if (Deliver(context, entry => chosen(entry) && (urgent || !entry.IsQuiet), text) == 0)
        {
            context.Warn(CiMessage.NotListening.With(receivers.Upshifted));
        }
    }

    private static int Deliver(CommandContext context, Func<JobEntry, bool> chosen, string text)
    {
        var sender = context.Session.Entry;
        string message = $"FROM/{sender.Number.ToString()[1..]} {sender.User}.{sender.Account}/{text}";
        int reached = 0;
        foreach (var entry in context.Session.System.Jobs.Snapshot().Where(entry => !entry.Number.IsJob).Where(chosen))
        {
            reached += entry.Messages.TryPost(message) ? 1 : 0;
        }

        return reached;
    }
}
