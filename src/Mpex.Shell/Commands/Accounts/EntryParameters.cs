using Mpex.Files;
using Mpex.Shell.Commands.Files;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Accounts;

/// <summary>
/// The keywords that accounts, groups and users share. One left out keeps its value; an empty one resets it.
/// </summary>
internal sealed class EntryParameters(CommandContext context, Arguments arguments)
{
    public const string ManagerHelp = "It needs AM, or SM for another account.";
    public const string AlterHelp = "A keyword that is left out keeps its value, and one without a value is reset.";

    public static Parameter[] Credentials() =>
    [
        Parameter.Keyword("PASS", "password", "The password. Only a salted hash of it is kept."),
        Parameter.Keyword(
            "CAP", "capability,...", "The capabilities. A list that begins with + or - edits them.").AsList(),
    ];

    public static Parameter[] Resources() =>
    [
        Parameter.Keyword("ACCESS", SecurityCommands.AccessForm, SecurityCommands.AccessHelp),
        Parameter.Keyword("FILES", "sectors", "The most disc space, in sectors of 256 bytes."),
        Parameter.Keyword("CPU", "seconds", "The processor time after which logons are refused."),
        Parameter.Keyword("CONNECT", "minutes", "The session time after which logons are refused."),
    ];

    public static Parameter[] Attributes() =>
    [
        Parameter.Keyword("MAXPRI", "{BS|CS|DS|ES}", "The highest priority. It is recorded, but the host schedules."),
        Parameter.Keyword("LOCATTR", "n", "Local attributes: 32 bits that the WHO intrinsic returns."),
    ];

    public static Parameter NoConfirm() => Parameter.Flag("NOCONFIRM", "Does not ask first on a terminal.");

    public static string ReadName(Argument name) => MpeName.IsValid(name.Text)
        ? name.Text.ToUpperInvariant()
        : throw name.Error(AccountMessage.BadName.With(name.Text, MpeName.Rule));

    /// <summary>Reads NAME[.ACCOUNT], and checks that the user manages that account.</summary>
    public static (string Name, string Account) ReadManagedName(CommandContext context, Arguments arguments)
    {
        Identity user = context.Files.Identity;
        Argument given = arguments.Required("NAME");
        (string name, string account) = given.Split(".") switch
        {
            [var alone] => (ReadName(alone), user.Account),
            [var first, var second] => (ReadName(first), ReadName(second)),
            _ => throw given.Error(AccountMessage.BadName.With(given.Text, "expected a name and at most an account")),
        };
        var lack = account == user.Account ? AccountMessage.NeedsAccountManager : AccountMessage.NeedsSystemManager;
        return user.Manages(account) ? (name, account) : throw lack.Error();
    }

    public T Value<T>(string keyword, T current, T usual, Func<Argument, T> read) => arguments[keyword] switch
    {
        null => current,
        { IsEmpty: true } => usual,
        var given => read(given),
    };

    public PasswordHash? Password(PasswordHash? current) => Value("PASS", current, null, given =>
        MpeName.IsValid(given.Text)
            ? PasswordHash.Of(given.Text)
            : throw given.Error(AccountMessage.BadPassword.With()));

    public AccessMatrix Access(AccessMatrix current, AccessMatrix usual) =>
        Value("ACCESS", current, usual, given => SecurityCommands.ReadMatrix(given) ?? usual);

    public ResourceLimits Limits(ResourceLimits current) =>
        new(
            Limit("FILES", current.Sectors),
            Limit("CPU", current.CpuSeconds),
            Limit("CONNECT", current.ConnectMinutes));

    public int MaxPriority(int current) => Value("MAXPRI", current, Account.DefaultPriority, given =>
        given.Choice("AS", "BS", "CS", "DS", "ES") switch
        {
            "AS" => 30,
            "BS" => 100,
            "CS" => 150,
            "DS" => 200,
            _ => 250,
        });

    public int LocalAttributes(int current) => Value("LOCATTR", current, 0, given => given.Number());

    /// <param name="allowed">What the holder may have. More is left out with a warning.</param>
    public Capabilities Capabilities(string holder, Capabilities current, Capabilities usual, Capabilities allowed)
    {
        Capabilities wanted = Value(
            "CAP", current & allowed, usual & allowed, given => Edit(current & allowed, given.Items));
        if ((wanted & ~allowed) != 0)
        {
            context.Warn(AccountMessage.CapabilityLeftOut.With(holder, (wanted & ~allowed).Spell()));
        }

        return wanted & allowed;
    }

    /// <summary>A sign holds until the next one, so that +MR,PH,-DS adds two and removes one.</summary>
    private static Capabilities Edit(Capabilities current, IReadOnlyList<Argument> items)
    {
        Capabilities result = items is [{ Text: ['+' or '-', ..] }, ..] ? current : default;
        bool adding = true;
        foreach (Argument item in items)
        {
            adding = item.Text is ['+' or '-', ..] ? item.Text[0] == '+' : adding;
            Capabilities one = CapabilitySets.Parse(item.Text.TrimStart('+', '-', ' '))
                ?? throw item.Error(AccountMessage.BadCapability.With(item.Text));
            result = adding ? result | one : result & ~one;
        }

        return result;
    }

    private int? Limit(string keyword, int? current) => Value(keyword, current, null, given => given.Number(0));
}
