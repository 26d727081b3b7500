using Mpex.Shell.Messages;

namespace Mpex.Shell.Commands.Accounts;

/// <summary>The numbers in sysfiles/messages/accounts.txt.</summary>
internal enum AccountMessage
{
    NeedsSystemManager = 956,
    NeedsAccountManager = 957,
    BadName = 8450,
    BadPassword = 8451,
    BadCapability = 8452,
    CapabilityLeftOut = 8453,
    NeededBySystem = 8454,
    InUse = 8455,
    NothingToList = 8456,
    MustKeep = 8457,
}

internal static class AccountMessages
{
    private static readonly MessageCatalog<AccountMessage> Catalog = new("accounts");

    public static Message With(this AccountMessage number, params object?[] arguments) =>
        Catalog.Get(number, arguments);

    public static CommandException Error(this AccountMessage number, params object?[] arguments) =>
        Catalog.Error(number, arguments);
}
