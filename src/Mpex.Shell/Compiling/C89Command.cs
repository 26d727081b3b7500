using Mpex.Compilers.C;
using Mpex.Files;
using Mpex.Shell.Commands;
using Mpex.Shell.LinkEditor;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Compiling;

/// <summary>POSIX's way to compile and link C. Programs are linked for shared data (Addendum, "POSIX Links").</summary>
internal sealed class C89Command(CommandContext context)
{
    private const string StandardLibrary = "/lib/libc.a";

    private readonly List<string> operands = [];
    private readonly List<string> compilerOptions = [];
    private readonly List<string> libraryDirectories = [];
    private readonly List<string> libraryNames = [];
    private string? output;
    private bool links = true;
    private bool strips;

    private FileSystem Files => context.Files;

    public static Command Declare() => new(
        "C89",
        "Compiles and links C files with POSIX names and options.",
        (context, arguments) => new C89Command(context).Run(arguments.Required("ARGUMENTS").Text))
    {
        Parameters =
            [Parameter.Required("ARGUMENTS", "[option ...] file ...", "Sources, objects and libraries.").AsText()],
        Details = "-c compiles x.c to x.o and does not link. -o names the output, by default a.out. -lx links libx.a, "
            + "from a -L directory, /lib or /usr/lib. -s leaves out debugging information. Other options are those "
            + $"of CCXL. The program is linked with SHARE against {StandardLibrary}.",
        Examples = ["c89 -o hello hello.c", "c89 -c -DDEBUG util.c", "c89 main.c util.o -lm"],
    };

    private static string Hfs(string name) => FilePath.IsHfsSyntax(name) ? name : $"./{name}";

    private void Run(string line)
    {
        ReadOptions(new Queue<string>(CCompiler.SplitOptions(line)));
        var inputs = operands.ConvertAll(Locate);
        var sources = inputs.FindAll(SourceFiles.IsText);
        if (inputs.Count == 0 || (!links && sources.Count == 0))
        {
            throw CompileMessage.C89Usage.Error("there is no file to compile");
        }

        if (links)
        {
            CompileAndLink(inputs);
            return;
        }

        if (output is not null && sources.Count > 1)
        {
            throw CompileMessage.C89Usage.Error("-o with -c takes only one source");
        }

        sources.ForEach(source => Compile(source, Hfs(output ?? Path.ChangeExtension(source.Path.Name, "o"))));
    }

    private void ReadOptions(Queue<string> words)
    {
        while (words.TryDequeue(out string? word))
        {
            if (word is "-o" or "-L" or "-l" or "-D" or "-U" or "-I")
            {
                word += words.TryDequeue(out string? next)
                    ? next
                    : throw CompileMessage.C89Usage.Error($"{word} needs a name");
            }

            switch (word)
            {
                case "-c":
                    links = false;
                    break;
                case "-s":
                    strips = true;
                    break;
                case "-E":
                    throw CompileMessage.C89Usage.Error("-E is not supported");
                case ['-', 'o', .. var name]:
                    output = name;
                    break;
                case ['-', 'L', .. var directory]:
                    libraryDirectories.Add(Hfs(directory));
                    break;
                case ['-', 'l', .. var library]:
                    libraryNames.Add(library);
                    break;
                default:
                    (word[0] is '-' or '+' ? compilerOptions : operands).Add(word);
                    break;
            }
        }
    }

    /// <summary>A name is an HFS one, but a plain word that is no such file may be an MPE name.</summary>
    private FileLabel Locate(string operand) =>
        Files.Check(
            Files.Find(Hfs(operand)) is null && operand.All(char.IsAsciiLetterOrDigit) ? operand : Hfs(operand),
            AccessMode.Read);

    private void Compile(FileLabel source, Designator objectName)
    {
        var language = source.Path.Name.EndsWith(".s", StringComparison.Ordinal) ? Languages.Assembly() : Languages.C();
        var compilation = new Compilation(context, language) { Options = string.Join(' ', compilerOptions) };
        compilation.Run(source.Designator, objectName);
    }

    private void CompileAndLink(List<FileLabel> inputs)
    {
        string program = Files.Resolve(Hfs(output ?? "a.out")).Path.Hfs;
        string[] libraries =
        [
            .. inputs.Where(input => input.Code == FileCodes.NmRl).Select(input => input.Path.Hfs),
            .. libraryNames.Where(name => name is not ("c" or "m")).Select(FindLibrary),
            StandardLibrary,
        ];
        var objects = new List<string>();
        var scratch = new List<Designator>();
        try
        {
            foreach (var input in inputs.Where(input => input.Code != FileCodes.NmRl))
            {
                objects.Add(SourceFiles.IsText(input) ? CompileToScratch(input, scratch) : input.Path.Hfs);
            }

            string files = $"FROM={string.Join(',', objects)};TO={program};RL={string.Join(',', libraries)}";
            LinkEditorProgram.Link(context, $"{files};SHARE{(strips ? ";NODEBUG" : "")}");
        }
        finally
        {
            scratch.ForEach(name => Files.Directory.Purge(name));
        }
    }

    private string CompileToScratch(FileLabel source, List<Designator> scratch)
    {
        string group = $"{Files.Identity.Group}.{Files.Identity.Account}";
        var name = Enumerable.Range(scratch.Count + 1, int.MaxValue / 2)
            .Select(number => Designator.Actual($"C89O{number}.{group}", FileDomain.Temporary))
            .First(candidate => Files.Find(candidate) is null);
        Compile(source, name);
        scratch.Add(name);
        return name.Text;
    }

    private string FindLibrary(string name) =>
        libraryDirectories.Concat(["/lib", "/usr/lib"])
            .Select(directory => Files.Find($"{directory.TrimEnd('/')}/lib{name}.a")?.Path.Hfs)
            .FirstOrDefault(path => path is not null)
        ?? throw CompileMessage.C89Usage.Error($"cannot find lib{name}.a");
}
