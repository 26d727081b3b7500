using System.CommandLine;
using Mpex.Files;
using Mpex.Host.CommandLine;
using Mpex.Host.SystemBuild;

namespace Mpex.Host.Images;

/// <summary>mpex image new, check and backup.</summary>
internal sealed class ImageCommand(GlobalOptions options, HostConsole console)
{
    public Command Declare() => new("image", "Makes, checks or copies a system image.")
    {
        New(),
        Check(),
        Backup(),
        SystemImageBuilder.Declare(),
    };

    private Command New()
    {
        var name = new Argument<string>("NAME") { Description = "default, classroom, or a job file of your own." };
        var file = new Argument<string>("FILE") { Description = "The image to make." };
        var students = new Option<string>("--students")
        {
            HelpName = "N",
            Description = "The size of a classroom; by default 20.",
        };
        var variables = new Option<string[]>("--set")
        {
            HelpName = "NAME=VALUE",
            Description = "A CI variable for the job.",
        };
        students.Require(
            "a number from 1 to 999", text => int.TryParse(text, out int count) && count is > 0 and < 1000);
        var command = new Command("new", "Makes an image from a definition.") { name, file, students, variables };
        command.SetAction(call =>
        {
            var definition = ImageDefinition.Find(call.GetRequiredValue(name));
            string[] size = call.GetValue(students) is { } count ? [$"STUDENTS={count}"] : [];
            Image.Create(call.GetRequiredValue(file), options.Clock(call), Image.ShippedSystem, image =>
            {
                foreach (string line in definition.Run(image, [.. size, .. call.GetValue(variables) ?? []]))
                {
                    console.OutputText.WriteLine(line);
                }
            });
        });
        return command;
    }

    private Command Check()
    {
        var file = new Argument<string?>("FILE")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "By default, that of --image.",
        };
        var command = new Command("check", "Looks for damage in an image.") { file };
        command.SetAction(call =>
        {
            string path = call.GetValue(file) ?? options.ImagePath(call);
            ImageReport report = ImageMaintenance.Check(path);
            string verdict = report.Faults.Count == 0 ? "no faults" : $"faults: {report.Faults.Count}";
            string size = $"format {report.Format}, {report.Accounts} accounts, {report.Files} files";
            foreach (string line in report.Faults.Append($"{path}: {size}, {verdict}"))
            {
                console.OutputText.WriteLine(TerminalText.Printable(line));
            }

            return report.Faults.Count == 0 ? ExitStatus.Success : ExitStatus.CommandFailed;
        });
        return command;
    }

    private Command Backup()
    {
        var copy = new Argument<string>("COPY") { Description = "The file to write." };
        var replace = new Option<bool>("--replace") { Description = "Overwrites the file if it exists." };
        var command = new Command("backup", "Copies the image, even while it is in use.") { copy, replace };
        command.SetAction(call =>
            ImageMaintenance.Backup(options.ImagePath(call), call.GetRequiredValue(copy), call.GetValue(replace)));
        return command;
    }
}
