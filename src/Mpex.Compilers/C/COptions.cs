using Mpex.Compilers.Common;

namespace Mpex.Compilers.C;

/// <summary>The options in the INFO string of a C compile.</summary>
internal sealed class COptions
{
    /// <summary>The -D and -U options, in order, as directives.</summary>
    public List<string> Directives { get; } = [];

    public List<string> IncludeDirectories { get; } = [];

    public bool MoreGlobals { get; private set; }

    public bool ListsAssembly { get; private set; }

    public bool HidesWarnings { get; private set; }

    public static COptions Parse(string info, Diagnostics diagnostics)
    {
        var options = new COptions();
        var words = new Queue<string>(CCompiler.SplitOptions(info));
        while (words.TryDequeue(out string? word))
        {
            if (word is "-D" or "-U" or "-I")
            {
                word += words.TryDequeue(out string? operand)
                    ? operand
                    : throw diagnostics.Fatal(default, $"the option {word} needs a name");
            }

            if (!options.TryApply(word))
            {
                diagnostics.Warning(default, $"the option {word} is not supported and has no effect");
            }
        }

        return options;
    }

    private bool TryApply(string option)
    {
        switch (option)
        {
            case ['-', 'D', .. var definition]:
                string[] parts = definition.Split('=', 2);
                Directives.Add($"#define {parts[0]} {parts.ElementAtOrDefault(1) ?? "1"}");
                return true;
            case ['-', 'U', .. var name]:
                Directives.Add($"#undef {name}");
                return true;
            case ['-', 'I', .. var directory]:
                IncludeDirectories.Add(directory.Trim('"'));
                return true;
            case "+k":
                MoreGlobals = true;
                return true;
            case "-S":
                ListsAssembly = true;
                return true;
            case "-w" or "+w3":
                HidesWarnings = true;
                return true;
            default:
                // These ask for what is always so: ANSI and extended syntax, line numbers, optimization, warnings.
                return option is "-Aa" or "-Ac" or "-Ae" or "+e" or "-g" or "-c" or "+w1" or "+w2"
                    or ['-' or '+', 'O', ..];
        }
    }
}
