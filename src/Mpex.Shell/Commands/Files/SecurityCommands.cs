using Mpex.Files;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

/// <summary>RELEASE, SECURE and ALTSEC.</summary>
internal static class SecurityCommands
{
    public const string AccessForm = "(modes:users[;...])";

    public const string AccessHelp =
        "Modes are R, W, A, L and X, and for a group S. Users are ANY, AC, GU, AL, GL and CR.";

    public static Command Release() => new(
        "RELEASE", "Opens a file to all users.", (context, arguments) => SetReleased(context, arguments, true))
    {
        Parameters = [OwnFile()],
        Details = "It suspends the access rules of the file, its group and its account. A lockword still applies.",
    };

    public static Command Secure() => new(
        "SECURE", "Undoes RELEASE.", (context, arguments) => SetReleased(context, arguments, false))
    {
        Parameters = [OwnFile()],
    };

    public static Command AltSec() => new("ALTSEC", "Changes who may use a file.", RunAltSec)
    {
        Parameters =
        [
            OwnFile(),
            Parameter.Keyword("ACCESS", AccessForm, AccessHelp),
            Parameter.Trailing("LIST", AccessForm, "The same, without the keyword."),
            Parameter.Keyword("NEWACD", "(...)", "Not supported, like the other ACD keywords.")
                .Or("ADDPAIR", "REPPAIR", "DELPAIR", "REPACD", "COPYACD"),
        ],
        Details = "The group and the account must allow an access too. Without a list, the file's rule is "
            + "R,A,W,L,X:ANY again.",
        Examples = ["ALTSEC GRADES;ACCESS=(R:AC;W:CR)"],
    };

    /// <summary>Null if the list is absent or empty.</summary>
    public static AccessMatrix? ReadMatrix(Argument? list)
    {
        try
        {
            return list is { IsEmpty: false } ? AccessMatrix.Parse(list.Text) : null;
        }
        catch (FormatException fault)
        {
            throw list!.Error(FileMessage.BadAccess.With(fault.Message));
        }
    }

    private static Parameter OwnFile() =>
        Parameter.Required("NAME", "file", "A permanent file that you created or manage.");

    private static void SetReleased(CommandContext context, Arguments arguments, bool released) =>
        Change(arguments, name => context.Files.Directory.SetReleased(name, released));

    private static void RunAltSec(CommandContext context, Arguments arguments)
    {
        if (arguments["NEWACD"] is { } definition)
        {
            throw definition.Error(CiMessage.NotSupported.With("An access control definition (ACD)"));
        }

        AccessMatrix access = ReadMatrix(arguments["ACCESS"] ?? arguments["LIST"]) ?? AccessMatrix.FileDefault;
        Change(arguments, name => context.Files.Directory.SetAccess(name, access));
    }

    private static void Change(Arguments arguments, Action<Designator> change)
    {
        Argument name = arguments.Required("NAME");
        FileMessage.SecurityUnchanged.IfRefused(name, () => change(Designator.Actual(name.Text, FileDomain.Permanent)));
    }
}
