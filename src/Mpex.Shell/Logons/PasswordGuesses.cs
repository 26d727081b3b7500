using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Interpreter;

namespace Mpex.Shell.Logons;

/// <summary>Makes it slow to guess passwords over the network, by whichever command.</summary>
internal static class PasswordGuesses
{
    public const int Most = 3;

    private static readonly TimeSpan Penalty = TimeSpan.FromSeconds(1);

    /// <summary>A wrong password costs a second. Neither Break nor hanging up shortens it.</summary>
    public static T Slowed<T>(TimeProvider clock, bool isRemote, Func<T> check)
    {
        try
        {
            return check();
        }
        catch (AccountException refusal) when (isRemote && refusal.Error == AccountError.IncorrectPassword)
        {
            Task.Delay(Penalty, clock).Wait();
            throw;
        }
    }

    /// <summary>Besides, a session or job ends at its third wrong password.</summary>
    public static T Counted<T>(Session session, Func<T> check)
    {
        var entry = session.Entry;
        try
        {
            return Slowed(session.System.Clock, entry.IsRemote, check);
        }
        catch (AccountException refusal) when (entry.IsRemote && refusal.Error == AccountError.IncorrectPassword)
        {
            if (++entry.WrongPasswords < Most)
            {
                throw;
            }

            session.OwnOutput.WriteLine(ErrorReporter.AsCommandError(refusal).Message);
            session.Interrupts.Raise(Interrupt.HangUp);
            throw new InterruptedException(Interrupt.HangUp);
        }
    }
}
