using Mpex.Kernel.Processes;
using Mpex.Shell.Commands;
using Mpex.Shell.Commands.Programs;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.Loading;

/// <summary>RUN: its parameters, and what they do around the load and the run.</summary>
internal static class RunCommand
{
    private const int LongestInfo = 255;

    public static Command Declare() => new("RUN", "Loads a program with its libraries, and runs it.", Run)
    {
        Parameters =
        [
            .. LoadParameters.All(),
            Parameter.Keyword("INFO", "\"text\"", "A string for the program. A C program gets its words as argv."),
            Parameter.Keyword("PARM", "n", "A 16-bit number for the program."),
            Parameter.Flag("LMAP", "Prints the load map to $STDLIST, or where an equation for LOADLIST says."),
            Parameter.Flag("DEBUG", "Enters the debugger before the first instruction. A job ignores it."),
            Parameter.Keyword("NMSTACK", "bytes", "The most that the stack may grow to."),
            Parameter.Keyword("NMHEAP", "bytes", "The size of the heap."),
            Parameter.Keyword("STDIN", "{file|*formal|$NULL}", "Where the program's input comes from."),
            Parameter.Keyword("STDLIST", "{file[,NEW]|*formal|$NULL}", "Where its output goes. A NEW one is temporary.")
                .AsList(),
            Parameter.Keyword("PRI", "{BS|CS|DS|ES|n}", "Only checked against MAXPRI: the host does the scheduling."),
            Parameter.Keyword("MAXDATA", "n", "For compatibility mode; it has no effect."),
            Parameter.Keyword("STACK", "n", "For compatibility mode; it has no effect."),
            Parameter.Keyword("DL", "n", "For compatibility mode; it has no effect."),
            Parameter.Flag("NOCB", "For compatibility mode; it has no effect."),
        ],
        Details = "The search order is the program, each library and its dependents, XL.PUB.SYS and NL.PUB.SYS. "
            + "A parameter overrides what LINK stored in the program file, for this run only.",
        Examples = ["RUN PROG", "RUN PROG;XL=\"MYXL,XL.PUB\";INFO=\"one two\";NMSTACK=2000000"],
    };

    private static void Run(CommandContext context, Arguments arguments)
    {
        var launch = LoadParameters.LaunchOf(arguments) with
        {
            Info = InfoIn(arguments),
            Parm = ParmIn(arguments),
            StackSize = arguments.Number("NMSTACK", least: -1),
            HeapSize = arguments.Number("NMHEAP", least: -1),
        };
        if (BuiltInPrograms.Find(context.Files.Resolve(launch.Program).Path) is null)
        {
            RunProgramFile(context, arguments, launch);
        }
        else
        {
            var start = new ProgramStart(launch.Info, launch.Parm);
            Redirected(context, arguments, () => BuiltInPrograms.TryRun(context, launch.Program, start));
        }

        context.Output.WriteLine();
        context.Output.WriteLine("END OF PROGRAM");
    }

    private static void RunProgramFile(CommandContext context, Arguments arguments, Launch launch)
    {
        var planned = ProgramRunner.Plan(context, launch);
        CheckPriority(arguments["PRI"], planned.Files.Program.Header);
        ProgramRunner.RequireLoadable(context, planned);
        if (arguments.Has("LMAP"))
        {
            LoadMap.Print(context, planned.Plan);
        }

        bool debug = arguments.Has("DEBUG") && !context.Session.IsJob;
        Redirected(context, arguments, () => ProgramRunner.Run(context, planned, debug));
    }

    private static void Redirected(CommandContext context, Arguments arguments, Action run)
    {
        using var redirection = new Redirection(context.Session);
        if (arguments.Text("STDIN") is { } input)
        {
            redirection.ReadFrom(input);
        }

        if (arguments.Items("STDLIST") is [var listing, ..] items)
        {
            bool isNew = items is [_, { Upshifted: "NEW" }];
            if (!isNew && items.Count > 1)
            {
                throw items[1].Error(RunMessage.BadStdList.With());
            }

            redirection.ListTo(listing.Text, isNew);
        }

        run();
    }

    /// <summary>An octal or hexadecimal number may give all 16 bits. A decimal one has its sign.</summary>
    private static short ParmIn(Arguments arguments)
    {
        int most = arguments.Text("PARM") is ['%' or '$', ..] ? ushort.MaxValue : short.MaxValue;
        return (short)(arguments.Number("PARM", short.MinValue, most) ?? 0);
    }

    private static string InfoIn(Arguments arguments) => arguments["INFO"] switch
    {
        null => "",
        { Raw.Length: > LongestInfo } info => throw info.Error(RunMessage.InfoTooLong.With(LongestInfo)),
        var info => info.Text,
    };

    private static void CheckPriority(Argument? given, ProgramHeader program)
    {
        if (given is null)
        {
            return;
        }

        int priority = given.Upshifted switch
        {
            "BS" or "CS" or "DS" or "ES" => given.Upshifted[0],
            var text when byte.TryParse(text, out byte number) && number >= 100 => number,
            _ => throw given.Error(RunMessage.BadPriority.With()),
        };
        if (program.MaxPriority != 0 && Rank(priority) < Rank(program.MaxPriority))
        {
            throw given.Error(RunMessage.PriorityTooHigh.With());
        }

        // A queue stands for the highest priority in it, and a lower number is a higher priority.
        static int Rank(int priority) => (QueuePriority)priority switch
        {
            QueuePriority.AS => 30,
            QueuePriority.BS => 100,
            QueuePriority.CS => 152,
            QueuePriority.DS => 202,
            QueuePriority.ES => 240,
            _ => priority,
        };
    }
}
