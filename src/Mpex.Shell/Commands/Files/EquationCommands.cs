using Mpex.Files;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

/// <summary>FILE, RESET and LISTEQ.</summary>
internal static class EquationCommands
{
    /// <summary>In the order of <see cref="RecordAccess"/>.</summary>
    private static readonly string[] AccessWords = ["IN", "OUT", "OUTKEEP", "APPEND", "INOUT", "UPDATE"];

    public static Command File() => new("FILE", "Sets a file equation.", RunFile)
    {
        Parameters =
        [
            Parameter.Required(
                "EQUATION",
                "formal[=file][,NEW|OLD|OLDTEMP]",
                "The name that a program opens, and the file, *formal or system file that it stands for.").AsClause(),
            .. LayoutParameters.Declare(),
            Parameter.Keyword("ACC", "{IN|OUT|OUTKEEP|APPEND|INOUT|UPDATE}", "The kind of access."),
            Parameter.Flag("EXC", "Nobody else may open the file meanwhile."),
            Parameter.Flag("SEMI", "Others may read it meanwhile.").Or("EAR"),
            Parameter.Flag("SHR", "Others may read and write it meanwhile."),
            Parameter.Flag("SAVE", "The file is permanent after its close."),
            Parameter.Flag("TEMP", "The file is temporary after its close."),
            Parameter.Flag("DEL", "The file is deleted at its close."),
            Parameter.Keyword("BUF", "n", "Accepted. Files are buffered whole."),
            Parameter.Flag("LOCK", "The program may call FLOCK."),
            Parameter.Flag("NOLOCK", "It may not."),
            Parameter.Flag("GMULTI", "Accepted, like MULTI and NOMULTI. Each opener has its own position.")
                .Or("MULTI", "NOMULTI"),
            Parameter.Flag("NOMR", "Accepted, like NOCOPY and WAIT.").Or("NOCOPY", "WAIT"),
            Parameter.Flag("NOBUF", "Not supported, like MR, COPY and NOWAIT.").Or("MR", "COPY", "NOWAIT"),
        ],
        Details = "An equation creates nothing. It acts when the formal name is opened, overrides the program's "
            + "options, and lasts until RESET or logoff. File commands use it only for *formal.",
        Examples = ["FILE INPUT=DATA.PUB,OLD", "FILE REPORT;DEV=LP"],
    };

    public static Command Reset() => new("RESET", "Cancels a file equation.", RunReset)
    {
        Parameters = [Parameter.Required("NAME", "{formal|@}", "The formal name, or @ for all.")],
    };

    public static Command ListEq() => new("LISTEQ", "Lists the file equations.", RunListEq)
    {
        Parameters = [Parameter.Optional("LISTFILE", "listfile", "Where the list goes, in place of $STDLIST.")],
    };

    private static void RunFile(CommandContext context, Arguments arguments)
    {
        if (arguments["NOBUF"] is { } option)
        {
            throw option.Error(CiMessage.NotSupported.With($"The option {option.Upshifted}"));
        }

        Argument clause = arguments.Required("EQUATION");
        IReadOnlyList<Argument> items = AtMostTwo(clause.Items);
        IReadOnlyList<Argument> names = items[0].IsEmpty ? [items[0]] : AtMostTwo(items[0].Split("="));
        string formal = ReadFormal(context, names[0]);
        string? actual = names is [_, { IsEmpty: false } name] ? ReadActual(context, name) : null;
        string rest = arguments.Line[(items[0].Column + items[0].Raw.Length)..].Trim().ToUpperInvariant();
        context.Files.Equations.Set(new FileEquation(formal, actual)
        {
            Mode = items is [_, { IsEmpty: false } domain] ? ReadMode(domain) : null,
            Layout = LayoutParameters.Read(arguments),
            Device = LayoutParameters.ReadDevice(arguments),
            Access = arguments.Choice("ACC", AccessWords) is { } word
                ? (RecordAccess)Array.IndexOf(AccessWords, word)
                : null,
            WillLock = arguments.LastOf("LOCK", "NOLOCK") is { } locking ? locking == "LOCK" : null,
            Sharing = arguments.LastOf("EXC", "SEMI", "SHR") switch
            {
                "EXC" => Sharing.Exclusive,
                "SEMI" => Sharing.SemiExclusive,
                "SHR" => Sharing.Shared,
                _ => null,
            },
            Disposition = arguments.LastOf("SAVE", "TEMP", "DEL") switch
            {
                "SAVE" => Disposition.Permanent,
                "TEMP" => Disposition.Temporary,
                "DEL" => Disposition.Delete,
                _ => null,
            },
            Text = formal + (actual is null ? "" : $"={actual}") + rest,
        });
    }

    private static IReadOnlyList<Argument> AtMostTwo(IReadOnlyList<Argument> items) => items.Count switch
    {
        0 => throw new SyntaxException(SyntaxFault.MissingParameter, "formal"),
        > 2 => throw new SyntaxException(SyntaxFault.TooManyParameters, items[2].Raw).At(items[2].Column),
        _ => items,
    };

    private static OpenMode ReadMode(Argument domain) => domain.Choice("NEW", "OLD", "OLDTEMP") switch
    {
        "NEW" => OpenMode.New,
        "OLD" => OpenMode.Permanent,
        _ => OpenMode.Temporary,
    };

    private static string ReadFormal(CommandContext context, Argument name) => name.Text is [] or ['*' or '$', ..]
        ? throw name.Error(FileMessage.BadFormalName.With(name.Text))
        : ReadActual(context, name);

    private static string ReadActual(CommandContext context, Argument name)
    {
        FileMessage.CannotAccess.IfRefused(name, () => context.Files.Resolve(Designator.Actual(name.Text)));
        return FilePath.IsHfsSyntax(name.Text.TrimStart('*')) ? name.Text : name.Text.ToUpperInvariant();
    }

    private static void RunReset(CommandContext context, Arguments arguments)
    {
        string name = arguments.Required("NAME").Text;
        if (name == "@")
        {
            context.Files.Equations.ResetAll();
        }
        else if (!context.Files.Equations.Reset(name))
        {
            context.Warn(FileMessage.NoEquation.With(name));
        }
    }

    private static void RunListEq(CommandContext context, Arguments arguments) => context.WriteListing(
        arguments["LISTFILE"],
        ["", "FILE EQUATIONS", "", .. context.Files.Equations.All.Select(equation => $"FILE {equation.Text}"), ""]);
}
