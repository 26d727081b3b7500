using Mpex.Shell.Logons;

namespace Mpex.Shell.Interpreter;

/// <summary>BYE or HELLO: unwinds the whole session, suspended programs included.</summary>
/// <param name="next">The logon that HELLO has checked.</param>
internal sealed class LogoffException(Logon? next = null) : OperationCanceledException
{
    public Logon? Next { get; } = next;
}
