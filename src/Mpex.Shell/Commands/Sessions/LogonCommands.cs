using Mpex.Kernel.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Logons;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Sessions;

internal static class LogonCommands
{
    public static Parameter Who() => Parameter.Required(
        "LOGON",
        "[name,]user[/pass].account[/pass][,group[/pass]]",
        "The default group is the user's home group.").AsClause();

    public static Command Hello() => new("HELLO", "Logs off, and logs on as another user.", RunHello)
    {
        Parameters =
        [
            Who(),
            Parameter.Keyword("TERM", "type", "Accepted and ignored."),
            Parameter.Keyword("PRI", "queue", "Accepted and ignored."),
            Parameter.Flag("HIPRI", "Accepted and ignored."),
        ],
        Details = "On the host you need no password, but one that you give must be right. "
            + "Over the network a missing password is asked for. If the logon is refused, you stay who you were.",
        Examples = ["HELLO MANAGER.SYS"],
    };

    public static Command Bye() => new("BYE", "Logs off.", RunBye);

    public static Command Exit() => new("EXIT", "Leaves a CI that was run as CI.PUB.SYS; otherwise logs off.", RunExit);

    public static Command ChGroup() => new("CHGROUP", "Moves to another group of the account.", RunChGroup)
    {
        Parameters =
            [Parameter.Optional("GROUP", "group[/pass]", "The default is your home group, which needs no password.")],
    };

    public static Command ShowMe() => new("SHOWME", "Shows who is logged on here, and since when.", RunShowMe);

    public static Command ShowTime() => new(
        "SHOWTIME", "Shows the date and time.", (context, _) =>
            context.Output.WriteLine(MpeTime.DateLine(context.Session.System.Now)));

    public static LogonRequest ReadLogon(Arguments arguments) =>
        LogonRequest.Parse(arguments.Required("LOGON").Raw)
            ?? throw arguments.Required("LOGON").Error(CiMessage.BadLogon.With());

    private static void RunHello(CommandContext context, Arguments arguments)
    {
        var session = context.Session;
        if (session.IsJob)
        {
            throw CiMessage.OnlyIn.Error("HELLO", "session");
        }

        var logon = PasswordGuesses.Counted(session, () => Logon.ForSession(
            context.Files.Accounts, ReadLogon(arguments), session.OwnInput, session.Entry.IsRemote));
        throw new LogoffException(logon);
    }

    private static void RunBye(CommandContext context, Arguments arguments) => throw new LogoffException();

    private static void RunExit(CommandContext context, Arguments arguments)
    {
        if (context.Session.Variables["HPCIDEPTH"]!.Integer == 1)
        {
            throw new LogoffException();
        }

        context.Interpreter.EndPrompt();
    }

    private static void RunChGroup(CommandContext context, Arguments arguments)
    {
        var session = context.Session;
        if (session.IsInProgram)
        {
            throw context.Interpreter.BreakLevel is null
                ? CiMessage.NotFromProgram.Error("CHGROUP")
                : CiMessage.NotInBreak.Error();
        }

        string[]? parts = arguments.Text("GROUP")?.Split('/', 2);
        context.Files.Become(PasswordGuesses.Counted(session, () => context.Files.Accounts.EnterGroup(
            session.Identity, parts?[0], (kind, name) =>
                parts?.ElementAtOrDefault(1) ?? Logon.Ask(session.OwnInput, kind, name))));
        session.Entry.Group = session.Identity.Group;
    }

    private static void RunShowMe(CommandContext context, Arguments arguments)
    {
        var (session, output) = (context.Session, context.Output);
        string state = context.Interpreter.BreakLevel is not null
            ? "IN BREAK"
            : session.IsInProgram
            ? "IN PROGRAM"
            : "NOT IN BREAK";
        output.WriteLine(
            $"USER: {session.Entry.Number},{session.Entry.FullName},{session.Identity.Group}      ({state})");
        output.WriteLine($"RELEASE: {MpeSystem.Release}   {Banners.Product}   USER VERSION: {MpeSystem.Release}");
        output.WriteLine($"CURRENT: {MpeTime.DateLine(session.System.Now)}");
        output.WriteLine($"LOGON:   {MpeTime.DateLine(session.System.ToLocal(session.LoggedOn))}");
        output.WriteLine($"CPU SECS: {Banners.CpuSeconds(session),-10} CONNECT MINUTES: {Banners.Minutes(session)}");
        output.WriteLine($"$STDIN LDEV: {session.InputDevice,-7} $STDLIST LDEV: {session.ListDevice}");
    }
}
