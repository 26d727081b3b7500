using Mpex.Kernel.Processes;
using Mpex.Shell.Commands;
using Mpex.Shell.LinkEditor;
using Mpex.Shell.Loading;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Compiling;

/// <summary>The commands that compile, compile and link, and compile, link and run, for every language.</summary>
internal static class CompileCommands
{
    public static CommandFamily Family() => new("Compilers",
    [
        Entry("ASMXL", Compile, Languages.Assembly),
        Entry("CCXL", Compile, Languages.C),
        Entry("CCXLLK", CompileAndLink, Languages.C),
        Entry("CCXLGO", CompileLinkAndRun, Languages.C),
        new("C89", C89Command.Declare),
        Entry("COB85XL", Compile, Languages.Cobol),
        Entry("COB85XLK", CompileAndLink, Languages.Cobol),
        Entry("COB85XLG", CompileLinkAndRun, Languages.Cobol),
        Entry("FTNXL", Compile, Languages.Fortran),
        Entry("FTNXLLK", CompileAndLink, Languages.Fortran),
        Entry("FTNXLGO", CompileLinkAndRun, Languages.Fortran),
        Entry("PASXL", Compile, Languages.Pascal),
        Entry("PASXLLK", CompileAndLink, Languages.Pascal),
        Entry("PASXLGO", CompileLinkAndRun, Languages.Pascal),
    ]);

    private static CommandEntry Entry(string name, Func<string, Language, Command> declare, Func<Language> language) =>
        new(name, () => declare(name, language()));

    private static Command Compile(string name, Language language) => new(
        name,
        $"Compiles {language.Name} source into an object file or a relocatable library.",
        (context, arguments) => CompileStep(context, arguments, language, arguments.Text("OBJECT")))
    {
        Parameters = Parameters(
            language,
            Parameter.Optional(
                "OBJECT",
                "object",
                "An NMOBJ file to make or replace, or an NMRL to add to. By default $OLDPASS.")),
        Details = "After an error nothing is written, and an object that was there before stays, with a warning. "
            + "In a relocatable library, a module replaces the one of the same name.",
        Examples = [$"{name} SOURCE,OBJECT", $"{name} SOURCE,OBJECT,LISTING"],
    };

    private static Command CompileAndLink(string name, Language language) => new(
        name,
        $"Compiles and links a {language.Name} program.",
        (context, arguments) => LinkStep(context, arguments, language))
    {
        Parameters = Parameters(
            language,
            Parameter.Optional("PROGRAM", "program", "The program file to make or replace. By default $OLDPASS.")),
        Details = $"The object passes through $OLDPASS, and is linked with LINK FROM=$OLDPASS{language.LinkOptions}.",
        Examples = [$"{name} SOURCE,PROGRAM"],
    };

    private static Command CompileLinkAndRun(string name, Language language) => new(
        name,
        $"Compiles, links and runs a {language.Name} program.",
        (context, arguments) =>
        {
            LinkStep(context, arguments, language);
            ProgramRunner.Run(context, new Launch("$OLDPASS"));
        })
    {
        Parameters = Parameters(language, output: null),
        Details = "The program is left in $OLDPASS, to run again or to SAVE.",
        Examples = [$"{name} SOURCE"],
    };

    private static Parameter[] Parameters(Language language, Parameter? output)
    {
        Parameter?[] parameters =
        [
            Parameter.Optional("TEXT", "source", "The source file. By default $STDIN, up to :EOD."),
            output,
            Parameter.Optional("LIST", "listing", "A file for the numbered source and the messages."),
            .. language.UnsupportedParameters,
            language.InfoHelp is null ? null : Parameter.Keyword("INFO", "\"options\"", language.InfoHelp),
        ];
        return [.. parameters.OfType<Parameter>()];
    }

    private static void CompileStep(CommandContext context, Arguments arguments, Language language, string? objectName)
    {
        if (language.UnsupportedParameters.FirstOrDefault(each => arguments.Text(each.Name) is not null) is { } given)
        {
            throw CiMessage.NotSupported.Error($"The parameter {given.Name}").At(arguments[given.Name]!.Column);
        }

        var compilation = new Compilation(context, language)
        {
            Options = arguments.Text("INFO") ?? "",
            Listing = arguments.Text("LIST"),
        };
        compilation.Run(arguments.Text("TEXT") ?? "$STDIN", objectName ?? "$NEWPASS");
        context.Output.WriteLine("END OF COMPILE");
    }

    private static void LinkStep(CommandContext context, Arguments arguments, Language language)
    {
        // A bad name is refused before the compile, and cannot smuggle options into the LINK command.
        string program = arguments.Text("PROGRAM") ?? "$NEWPASS";
        context.Files.Resolve(program);
        CompileStep(context, arguments, language, objectName: null);
        LinkEditorProgram.Link(context, $"FROM=$OLDPASS;TO={program}{language.LinkOptions}");
        context.Output.WriteLine("END OF LINK");
    }
}
