using Mpex.Files;

namespace Mpex.Shell;

/// <summary>[name,]user[/password].account[/password][,group[/password]], as HELLO and JOB take it.</summary>
public sealed class LogonRequest
{
    private readonly Dictionary<string, string> passwords = [];

    private LogonRequest()
    {
    }

    internal string JobName { get; private set; } = "";

    public string User { get; private set; } = "";

    public string Account { get; private set; } = "";

    public string? Group { get; private set; }

    /// <summary>Null if the text has another form.</summary>
    public static LogonRequest? Parse(string text)
    {
        string[] parts = text.ToUpperInvariant().Split(',', StringSplitOptions.TrimEntries);
        int at = parts[0].Contains('.') ? 0 : 1;
        if (parts.Length > at + 2 || parts.ElementAtOrDefault(at)?.Split('.') is not [var user, var account])
        {
            return null;
        }

        var request = new LogonRequest { JobName = at == 1 ? parts[0] : "" };
        request.User = request.TakeName("USER", user);
        request.Account = request.TakeName("ACCOUNT", account);
        request.Group = parts.Length > at + 1 ? request.TakeName("GROUP", parts[at + 1]) : null;
        bool isValid = MpeName.IsValid(request.User) && MpeName.IsValid(request.Account)
            && MpeName.IsValid(request.Group ?? "PUB") && (at == 0 || MpeName.IsValid(request.JobName));
        return isValid ? request : null;
    }

    /// <summary>Without the passwords.</summary>
    public override string ToString() =>
        $"{JobName}{(JobName.Length > 0 ? "," : "")}{User}.{Account}{(Group is null ? "" : ",")}{Group}";

    /// <param name="kind">ACCOUNT, USER or GROUP.</param>
    internal string? PasswordOf(string kind) => passwords.GetValueOrDefault(kind);

    private string TakeName(string kind, string text)
    {
        string[] parts = text.Split('/', 2, StringSplitOptions.TrimEntries);
        if (parts.Length > 1)
        {
            passwords[kind] = parts[1];
        }

        return parts[0];
    }
}
