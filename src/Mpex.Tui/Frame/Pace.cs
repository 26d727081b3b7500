using Terminal.Gui.App;

namespace Mpex.Tui.Frame;

/// <summary>Terminal.Gui polls. It does so briskly while someone types, for a quick echo, and else slowly.</summary>
internal static class Pace
{
    private const ushort Brisk = 50;
    private const ushort Slow = 10;
    private const int BriskMilliseconds = 3000;

    public static void Govern(IApplication application)
    {
        long lastKey = Environment.TickCount64;
        application.Driver!.KeyDown += (_, _) => lastKey = Environment.TickCount64;
        application.Iteration += (_, _) => Application.MaximumIterationsPerSecond =
            Environment.TickCount64 - lastKey < BriskMilliseconds ? Brisk : Slow;
    }
}
