using Mpex.Kernel.Sessions;

namespace Mpex.Shell.Commands.Sessions;

/// <summary>The lines that open and close a session.</summary>
internal static class Banners
{
    public static string Product => $"mpex {typeof(Banners).Assembly.GetName().Version?.ToString(3)}";

    public static void Logon(Session session)
    {
        session.OwnOutput.WriteLine(
            $"{Product}  Release: {MpeSystem.Release}   {MpeTime.DateLine(session.System.Now)}");
        session.OwnOutput.WriteLine($"You are {session.Identity}. HELP lists commands, LEARN teaches, BYE logs off.");
    }

    public static void Logoff(Session session) => session.OwnOutput.WriteLine(
        $"CPU={CpuSeconds(session)}. CONNECT={Minutes(session)}. {MpeTime.DateLine(session.System.Now)}");

    public static int CpuSeconds(Session session) => (int)Math.Ceiling(session.CpuTime.TotalSeconds);

    public static int Minutes(Session session) => (int)session.ConnectTime.TotalMinutes + 1;
}
