using Mpex.Files;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

internal static class PrintCommand
{
    private const int ScreenLines = 23;

    public static Command Declare() => new("PRINT", "Shows a text file.", Run)
    {
        Parameters =
        [
            Parameter.Optional("FILE", "file", "The file. By default $STDIN, up to a line that begins with a colon."),
            Parameter.Optional("OUT", "outfile", "Writes the lines to this temporary file, or to *formal."),
            Parameter.Optional("START", "m", "The first line, from 1. A negative number counts from the end."),
            Parameter.Optional("END", "n", "The last line, likewise."),
            Parameter.Optional("PAGE", "p", "Lines between pauses on a terminal, 23 by default. 0 never pauses."),
            Parameter.Flag("UNN", "Hides EDITOR's line numbers. This is the default."),
            Parameter.Flag("NUM", "Shows line numbers."),
            Parameter.Flag("NONUM", "Takes the last eight digits of each line for text."),
        ],
        Details = "On $STDLIST a control character appears in caret notation, such as ^[ for escape.",
        Examples = ["PRINT HELLOC;NUM", "PRINT LOG;START=-10"],
    };

    private static void Run(CommandContext context, Arguments arguments)
    {
        Argument name = arguments["FILE"] is { IsEmpty: false } given ? given : new Argument("$STDIN", 0);
        int page = arguments.Number("PAGE", 0) ?? ScreenLines;
        FileContent content = FileMessage.CannotAccess.IfRefused(
            name, () => context.Files.Read(Designator.Actual(name.Text)));
        if (content.Label.Code is FileCodes.NmObj or FileCodes.NmRl or FileCodes.NmXl or FileCodes.NmPrg)
        {
            string code = FileCodes.Mnemonic(content.Label.Code);
            throw new CommandException(FileMessage.NotText.With(content.Label.Path, code))
            {
                Hint = "LINKEDIT lists such files: LISTOBJ, LISTRL, LISTXL and LISTPROG.",
            };
        }

        IReadOnlyList<string> lines = arguments.LastOf("UNN", "NUM", "NONUM") switch
        {
            "NUM" => [.. content.NumberedLines.Select(WithNumber)],
            "NONUM" => content.LinesWithNumbers,
            _ => content.Lines,
        };
        int start = Math.Max(IndexOf(arguments.Number("START") ?? 1, lines.Count), 0);
        int end = Math.Min(IndexOf(arguments.Number("END") ?? -1, lines.Count) + 1, lines.Count);
        if (arguments["OUT"] is { IsEmpty: false } output)
        {
            context.WriteListing(output, lines.Take(Math.Max(end, 0)).Skip(start));
        }
        else
        {
            Show(context, lines, start, end, context.Session.IsInteractive ? page : 0);
        }
    }

    private static int IndexOf(int line, int count) => line < 0 ? count + line : line - 1;

    private static string WithNumber(NumberedLine line, int index)
    {
        int number = line.Number / 1000 ?? index + 1;
        string fraction = line.Number % 1000 is > 0 and int part ? $".{part:D3}".TrimEnd('0') : "";
        return $"{number,5}{fraction,-4} {line.Text}";
    }

    private static void Show(CommandContext context, IReadOnlyList<string> lines, int next, int end, int page)
    {
        for (int shown = 0; next < end; shown++)
        {
            if (page > 0 && shown == page)
            {
                string? reply = context.Session.StdIn.ReadLine($"({next + 1}/{lines.Count}) Continue? ")?.Trim();
                if (reply is null or ['N' or 'n' or 'Q' or 'q', ..])
                {
                    return;
                }

                next = int.TryParse(reply, out int line) ? Math.Clamp(IndexOf(line, lines.Count), 0, end - 1) : next;
                shown = 0;
            }

            context.Session.Interrupts.Serve();
            context.Output.WritePrintable(lines[next++]);
        }
    }
}
