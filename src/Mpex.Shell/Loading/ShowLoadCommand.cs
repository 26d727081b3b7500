using Mpex.Files;
using Mpex.Kernel.Processes;
using Mpex.Loader;
using Mpex.Shell.Commands;
using Mpex.Shell.Commands.Programs;
using Mpex.Shell.LinkEditor.Listings;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Loading;

/// <summary>SHOWLOAD: plans a load as RUN would, and prints the plan.</summary>
internal static class ShowLoadCommand
{
    public static Command Declare() => new("SHOWLOAD", "Shows what RUN would load and bind, and why.", Run)
    {
        Parameters =
        [
            .. LoadParameters.All(),
            Parameter.Keyword("SYMBOL", "name[,...]", "Only these symbols. Case counts, and @ matches anything.")
                .AsList(),
            Parameter.Keyword("EXPECT", "\"symbol=file[,...]\"", "Fails unless each symbol is bound to that file.")
                .AsList(),
            Parameter.Keyword("FORMAT", "{TEXT|JSON|DOT}", "JSON is for scripts, and DOT for Graphviz."),
        ],
        Details = "This command is mpex's own, and runs nothing. It prints the library graph, "
            + "then each symbol with its candidates, the winner "
            + "and the deciding rule, then warnings: a shadowed procedure, "
            + "an unused library, and what an unresolved name "
            + "may have meant. It fails if the load would.",
        Examples = ["SHOWLOAD PROG;XL=\"LIB1,LIB2\"", "SHOWLOAD PROG;EXPECT=\"errno=XL.PUB.SYS,report=LIB2\""],
    };

    private static void Run(CommandContext context, Arguments arguments)
    {
        string format = arguments.Choice("FORMAT", "TEXT", "JSON", "DOT") ?? "TEXT";
        var launch = LoadParameters.LaunchOf(arguments);
        if (context.Files.Resolve(launch.Program).Path is var path && BuiltInPrograms.Find(path) is not null)
        {
            throw RunMessage.BuiltIn.Error(path);
        }

        var planned = ProgramRunner.Plan(context, launch);
        var report = Report(planned, arguments);
        var lines = format switch
        {
            "JSON" => LoadJson.Lines(report),
            "DOT" => LoadDot.Lines(report),
            _ => LoadText.Lines(report),
        };
        foreach (string line in lines)
        {
            context.Output.WriteLine(ListedText.Of(line));
        }

        if (Failure(report, arguments) is { } failure)
        {
            // A script that parses the output must find nothing after it.
            throw format == "TEXT" ? failure : CommandException.AlreadyReported();
        }
    }

    private static LoadReport Report(PlannedLaunch planned, Arguments arguments)
    {
        var symbols = SymbolExplanation.Of(planned.Plan);
        var warnings = LoadWarning.For(planned.Plan, symbols);
        string[] wanted = [.. arguments.Items("SYMBOL").SelectMany(LoadParameters.Words)];
        var byName = symbols.ToLookup(symbol => symbol.Name);
        var expectations = arguments.Items("EXPECT").SelectMany(LoadParameters.Words, Expect);
        return new LoadReport(
            planned.Plan,
            [.. symbols.Where(symbol => IsWanted(symbol.Name))],
            [.. warnings.Where(warning => IsWanted(warning.Subject))],
            [.. expectations]);

        bool IsWanted(string name) => wanted.Length == 0 || wanted.Any(pattern => Wildcard.Matches(pattern, name));

        Expectation Expect(Argument list, string text)
        {
            if (text.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } symbol, { Length: > 0 } file])
            {
                throw list.Error(RunMessage.BadExpectation.With(text));
            }

            var winners = byName[symbol].Select(each => each.Binding.Winner?.File.Name).OfType<string>();
            return new Expectation(symbol, planned.Files.Qualify(file), [.. winners.Distinct()]);
        }
    }

    private static CommandException? Failure(LoadReport report, Arguments arguments)
    {
        int broken = report.Expectations.Count(expectation => !expectation.Holds);
        return !report.Plan.Succeeded ? RunMessage.UnableToLoad.Error()
            : broken > 0 ? RunMessage.ExpectationsFailed.Error(broken)
            : report.Symbols.Count == 0 && arguments.Text("SYMBOL") is { } name ? RunMessage.SymbolNotBound.Error(name)
            : null;
    }
}
