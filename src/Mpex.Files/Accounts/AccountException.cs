namespace Mpex.Files;

/// <summary>Why a logon or a change to the directory was refused. The numbers are the CI's (CIERR n).</summary>
public enum AccountError
{
    DuplicateName = 790,
    NoSuchGroup = 908,
    NoSuchAccount = 909,
    NoSuchUser = 910,
    OutOfTime = 1433,
    NoHomeGroup = 1439,
    IncorrectPassword = 1441,
}

/// <summary>The message has no number in it: the CI adds that.</summary>
public sealed class AccountException(AccountError error, string message) : Exception(message)
{
    public AccountError Error => error;
}
