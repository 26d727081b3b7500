using System.CommandLine;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Mpex.Host.CommandLine;
using Mpex.Kernel.Sessions;

namespace Mpex.Host.Serve;

/// <summary>mpex serve: sessions over telnet, until Control-C or SIGTERM.</summary>
internal sealed class ServeCommand(GlobalOptions options, HostConsole console)
{
    private static readonly TimeSpan ShutdownTime = TimeSpan.FromSeconds(10);

    private readonly Option<int> port =
        Number("--port", "N", "The TCP port; 0 takes any that is free.", 2323, 0, 65535);
    private readonly Option<int> sessions = Number(
        "--sessions", "N", "The most clients at once, logged on or not.", JobTable.DefaultSessionLimit, 1, 1000);

    private readonly Option<int> memory = Number(
        "--memory", "MB", "The most memory for the processes of one session or job together.", 128, 8, 65536);

    private readonly Option<IPAddress> listen = new("--listen")
    {
        HelpName = "ADDRESS",
        Description = "The IP address to listen on; 0.0.0.0 is every network.",
        DefaultValueFactory = _ => IPAddress.Loopback,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!IPAddress.TryParse(text == "localhost" ? "127.0.0.1" : text, out var address))
            {
                result.AddError($"--listen takes an IP address such as 127.0.0.1, not '{text}'.");
            }

            return address;
        },
    };

    public Command Declare()
    {
        var command = new Command("serve", "Lets users log on by telnet.") { port, listen, sessions, memory };
        command.SetAction(Run);
        return command;
    }

    private static Option<int> Number(string name, string unit, string help, int usual, int min, int max) => new(name)
    {
        HelpName = unit,
        Description = help,
        DefaultValueFactory = _ => usual,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!int.TryParse(text, out int number) || number < min || number > max)
            {
                result.AddError($"{name} takes a number from {min} to {max}, not '{text}'.");
            }

            return number;
        },
    };

    private int Run(ParseResult call)
    {
        using var image = options.OpenImage(call);
        var system = options.NewSystem(call, image);
        system.ProcessMemoryLimit = (long)call.GetValue(memory) << 20;
        system.Jobs.SessionLimit = call.GetValue(sessions);
        using var log = new OperatorLog(console.OutputText, system.Clock);
        using var service =
            new TelnetService(system, new IPEndPoint(call.GetValue(listen)!, call.GetValue(port)), log.Write);

        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Services.Configure<HostOptions>(settings => settings.ShutdownTimeout = ShutdownTime);
        builder.Services.AddSingleton<IHostedService>(service);
        using var host = builder.Build();
        host.Start();
        log.Write($"Serving {image.Path} on {service.Address}. Control-C stops it.");
        log.Write("Telnet is unencrypted: passwords and all else can be read on the way.");
        if (IPAddress.IsLoopback(service.Address.Address))
        {
            log.Write("Only this machine can connect. --listen opens it to others.");
        }

        log.Write("A user needs a password to log on: ALTUSER name;PASS=word gives one.");
        host.WaitForShutdown();
        log.Write("Stopped.");
        return ExitStatus.Success;
    }
}
