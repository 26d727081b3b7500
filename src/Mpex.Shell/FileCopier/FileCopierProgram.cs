using Mpex.Files;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Commands;
using Mpex.Shell.Commands.Programs;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.FileCopier;

/// <summary>FCOPY.PUB.SYS: makes the one copy that it is given, or else reads one from each line up to EXIT.</summary>
internal static class FileCopierProgram
{
    public static Command Declare() => new("FCOPY", "Copies records from file to file.", Run)
    {
        Parameters =
        [
            Parameter.Keyword("FROM", "[file]", "The file to read; without a name, $STDIN.").OrAlone(),
            Parameter.Keyword("TO", "[file]", "The file to write; without a name, $STDLIST.").OrAlone(),
            Parameter.Flag("NEW", "Makes that file, with the layout of the other. Otherwise it must exist."),
            Parameter.Keyword("SUBSET", "[first][,count|:last]", "Copies only these records, numbered from 0.")
                .AsList().OrAlone(),
            Parameter.Flag("UPSHIFT", "Turns letters into upper case."),
        ],
        Details = "Without parameters it reads them from $STDIN, a copy on each line, up to EXIT.",
        Examples = ["FCOPY FROM=DATA;TO=SPARE;NEW", "FCOPY FROM=DATA;TO=;SUBSET=10,5"],
    };

    public static void Start(CommandContext context, ProgramStart start)
    {
        if (start.Info.Trim().Length > 0)
        {
            RunLine(context, start.Info);
            return;
        }

        var input = context.Session.StdIn;
        while (input.ReadData(extended: true, new(">")) is { } bytes
            && RecordText.Decode(bytes).Trim() is var line
            && line.ToUpperInvariant() is not ("E" or "EXIT")
            && RunLine(context, line))
        {
            context.Session.Interrupts.Serve();
        }
    }

    private static void Run(CommandContext context, Arguments arguments) => BuiltInPrograms.RunAsProgram(context, () =>
    {
        if (arguments.Has("FROM") || arguments.Has("TO"))
        {
            new RecordCopy(context, arguments).Run();
        }
        else
        {
            Start(context, new ProgramStart());
        }

        context.Output.WriteLine();
        context.Output.WriteLine("END OF SUBSYSTEM");
    });

    /// <summary>False if an error has ended the program, as it does in a job.</summary>
    private static bool RunLine(CommandContext context, string line)
    {
        try
        {
            if (line is [':', .. var command])
            {
                context.Execute(command);
            }
            else if (line.Length > 0)
            {
                new RecordCopy(context, Declare().Parse(line, 0)).Run();
            }

            return true;
        }
        catch (CommandException error)
        {
            context.ReportAndGoOn(error, line);
            if (context.Session.IsJob)
            {
                context.Session.Variables.Jcw = Jcw.Fatal;
            }

            return !context.Session.IsJob;
        }
    }
}
