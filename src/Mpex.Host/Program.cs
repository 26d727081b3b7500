using Mpex.Host.CommandLine;

return MpexCommand.Run(args, HostConsole.OfProcess());
