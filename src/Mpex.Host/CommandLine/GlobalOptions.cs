using System.CommandLine;
using System.Globalization;
using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.PaRisc;
using Mpex.Shell;

namespace Mpex.Host.CommandLine;

/// <summary>The options that every subcommand takes, and the system that they describe.</summary>
internal sealed class GlobalOptions(HostConsole console)
{
    private const string DefaultLogon = "MGR.DEMO";

    private readonly Option<string> image = Declare(
        "--image", "FILE", "The system image. The default is MPEX_IMAGE, or one in your data folder.");
    private readonly Option<string> logon = Declare(
        "--logon", "USER.ACCOUNT[,GROUP]", $"Who to log on as. The default is {DefaultLogon}.");
    private readonly Option<string> engine = Declare(
        "--engine", "interpreter|jit", "What runs programs. By default, hot code is translated.");
    private readonly Option<string> clock = Declare(
        "--clock", "TIME", "Where the clock starts, such as 1995-10-02T09:00.");
    private readonly Option<string> maxSteps = Declare(
        "--max-steps", "N", "Aborts a program after this many instructions.");

    public void AddTo(Command command)
    {
        Add(image, "a file name", text => text.Length > 0);
        Add(logon, "USER.ACCOUNT[,GROUP]", text => LogonRequest.Parse(text) is not null);
        Add(engine, "interpreter or jit", text => ParseEngine(text) is not null);
        Add(clock, "a time such as 1995-10-02T09:00", text => ParseTime(text) is not null);
        Add(maxSteps, "a positive number", text => long.TryParse(text, out long steps) && steps > 0);

        void Add(Option<string> option, string expected, Func<string, bool> isValid)
        {
            command.Options.Add(option);
            option.Require(expected, isValid);
        }
    }

    public string ImagePath(ParseResult call) =>
        call.GetValue(image)
            ?? (Environment.GetEnvironmentVariable("MPEX_IMAGE") is { Length: > 0 } path ? path : DefaultImagePath());

    public LogonRequest Logon(ParseResult call) => LogonRequest.Parse(call.GetValue(logon) ?? DefaultLogon)!;

    public TimeProvider Clock(ParseResult call) =>
        call.GetValue(clock) is { } start ? new ShiftedClock(ParseTime(start)!.Value) : TimeProvider.System;

    /// <summary>Makes the image if it is missing.</summary>
    public Image OpenImage(ParseResult call)
    {
        var opened = Image.Open(ImagePath(call), Clock(call), Image.ShippedSystem);
        foreach (FilePath kept in opened.KeptAside)
        {
            console.Complain($"this release renews a system file that had been changed. That version is now {kept}");
        }

        return opened;
    }

    public MpeSystem NewSystem(ParseResult call, Image opened) => new(opened, opened.Time)
    {
        Engine = call.GetValue(engine) is { } name ? ParseEngine(name)!.Value : Engine.Tiered,
        MaxSteps = call.GetValue(maxSteps) is { } steps ? long.Parse(steps) : long.MaxValue,
    };

    private static Option<string> Declare(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description, Recursive = true };

    private static string DefaultImagePath() => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "mpex",
        "system.mpex");

    private static Engine? ParseEngine(string text) => text.ToUpperInvariant() switch
    {
        "INTERPRETER" => Engine.Interpreter,
        "JIT" => Engine.Jit,
        _ => null,
    };

    private static DateTime? ParseTime(string text)
    {
        string[] forms =
            ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss", "yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss"];
        bool parsed = DateTime.TryParseExact(
            text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time);
        return parsed && time.Year is >= 1900 and < 9000 ? time : null;
    }
}
