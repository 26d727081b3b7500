using System.Text.RegularExpressions;
using CsCheck;

namespace Mpex.Host.Tests.LinkEditor;

/// <summary>
/// After each of many random commands, the library's listing and a program that uses it must fit a model.
/// </summary>
public sealed partial class LibraryPropertyTests : IDisposable
{
    private const int Sequences = 6;
    private const int Commands = 40;
    private const int FirstLimit = 4;

    private static readonly string[] Procedures = ["pa", "pb", "pc", "pd", "pe", "pf"];

    private static readonly ModelModule[] Sources =
    [
        new(1, ["pa"]), new(2, ["pb"]), new(3, ["pc", "pd"]), new(4, ["pe"]),
        new(5, ["pf"]), new(6, ["pa", "pf"]), new(7, ["pb", "pc", "pe"]), new(8, ["pd"]),
    ];

    private static readonly Gen<Step> Steps = Gen.Select(
        Gen.Enum<Verb>(), Gen.Int[0, 3], Gen.OneOfConst(Sources), Gen.OneOfConst(Procedures), Gen.Int[0, 3], Gen.Bool,
        (verb, library, module, procedure, variant, replace) =>
            new Step(verb, library, module, procedure, variant, replace));

    private readonly MpexProcess mpex = new();

    private enum Verb
    {
        Add,
        AddTwo,
        Copy,
        Purge,
        Clean,
        HideOrTransfer,
    }

    [Fact]
    public void RandomCommandsKeepLibrariesTrueToTheModel()
    {
        Prepare();
        Steps.Array[Commands].Check(Sequences, steps =>
        {
            LibraryModel[] libraries =
                [.. "RLA RLB XLA XLB".Split(' ').Select(name => new LibraryModel(name, FirstLimit))];
            List<string> script =
                ["LINKEDIT", .. libraries.Select(each => $"BUILD{each.Kind} {each.Name};LIMIT={FirstLimit}")];
            List<string> expected = [];
            foreach (var step in steps)
            {
                var library = libraries[step.Library];
                var (command, error) = Apply(step, libraries);
                script.AddRange([command, $":ECHO {command} gives !LKEDCMD", .. Inspection(library)]);
                expected.AddRange([$"{command} gives {error}", .. Findings(library)]);
            }

            script.AddRange(libraries.Select(each => $":PURGE {each.Name}"));
            string output = mpex.Call([], string.Join('\n', script)).Output;

            Assert.Equal(expected, Finding().Matches(Blanks().Replace(output, " ")).Select(match => match.Value));
        });
    }

    public void Dispose() => mpex.Dispose();

    private static (string Command, int Error) Apply(Step step, LibraryModel[] libraries)
    {
        var (library, twin) = (libraries[step.Library], libraries[step.Library ^ 1]);
        var (kind, replace) = (library.Kind, step.Replace ? ";REPLACE" : "");
        var (into, within) = ($";TO={library.Name}{replace}", $";{kind}={library.Name}");
        switch (step.Verb)
        {
            case Verb.Add:
                return ($"ADD{kind} {step.Module.Name}{into}", library.Add([step.Module], step.Replace));
            case Verb.AddTwo:
                var other = Sources[step.Variant];
                return ($"ADD{kind} FROM={step.Module.Name},{other.Name}{into}",
                    library.Add([step.Module, other], step.Replace));
            case Verb.Copy:
                var (copied, isCopied) = Selection(step, twin);
                return ($"COPY{kind} {copied};FROM={twin.Name}{into}",
                    library.Add(twin.Modules.FindAll(isCopied), step.Replace));
            case Verb.Purge:
                var (purged, isPurged) = Selection(step, library);
                return ($"PURGE{kind} {purged}{within}", library.Purge(isPurged));
            case Verb.Clean:
                return ($"CLEAN{kind} {within};LIMIT={step.Module.Number}", library.Clean(step.Module.Number));
            case Verb.HideOrTransfer when kind == "RL":
                bool hide = step.Variant > 0;
                return ($"{(hide ? "HIDE" : "REVEAL")}RL {step.Procedure}{within}",
                    library.SetHidden(step.Procedure, hide));
            default:
                var source = libraries[step.Variant & 1];
                return ($"ADDXL {source.Name}{into}", library.Add(source.Modules, step.Replace));
        }
    }

    private static (string, Predicate<ModelModule>) Selection(Step step, LibraryModel library) => step.Variant switch
    {
        0 => ($"ENTRY={step.Procedure}", module => library.Exports(module).Contains(step.Procedure)),
        1 => ($"MODULE={step.Module.Name}", module => module.Name == step.Module.Name),
        2 => ($"LSET={step.Module.LocalitySet}", module => module.LocalitySet == step.Module.LocalitySet),
        _ => ($"ENTRY={step.Procedure};MODULE={step.Module.Name}",
            module => module.Name == step.Module.Name || library.Exports(module).Contains(step.Procedure)),
    };

    private static string[] Inspection(LibraryModel library) => library.Kind == "RL"
        ? [$"LISTRL {library.Name};ENTRYSYM", $"LINK MAIN,STATIC;RL={library.Name},ZERORL,RT", ":RUN STATIC"]
        : [$"LISTXL {library.Name};ENTRYSYM", $":RUN DYNAMIC;XL=\"{library.Name},ZEROXL\""];

    private static IEnumerable<string> Findings(LibraryModel library) =>
    [
        $"MODULE LIMIT : {library.Limit}",
        .. library.Modules.SelectMany(module => module.Procedures.Except(module.Hidden)
            .Select(procedure => $"{procedure} 0 3 3 entry")
            .Prepend($"MODULE NAME : {module.Name}")),
        .. Procedures.Select(procedure => $"result = {library.Call(procedure)}"),
    ];

    // The number is a literal in the code space, so a module that was moved wrongly returns something else.
    private static string Procedure(string name, int result) => $"""
         .EXPORT {name},ENTRY,RTNVAL=GR
        {name} LDIL L'{name}_value,%r1
         BV %r0(%rp)
         LDW R'{name}_value(%r1),%r28
        {name}_value .WORD {result}

        """;

    private static string Caller() => $"""
         .DATA
        label .STRINGZ "result"
         .CODE
         .IMPORT show,CODE
         .IMPORT $global$,DATA
         .EXPORT main,ENTRY
        main .PROC
         .CALLINFO CALLS,SAVE_RP
         .ENTER
        {string.Concat(Procedures.Select(name => $"""
         .IMPORT {name},CODE
         BL {name},%rp
         NOP
         ADDIL L'label-$global$,%dp
         LDO R'label-$global$(%r1),%r26
         BL show,%rp
         COPY %r28,%r25

        """))}
         LDI 0,%r28
         .LEAVE
         .PROCEND
        """;

    private void Prepare()
    {
        var sources = Sources.ToDictionary(
            module => module.Name,
            module => $" .MODULE \"{module.Name}\"\n .LOCALITY {module.LocalitySet}\n"
                + string.Concat(module.Procedures.Select(name => Procedure(name, module.Number))));
        sources["ZERO"] =
            string.Concat(Procedures.Select(name => $" .MODULE \"{name}\"\n .CODE\n{Procedure(name, 0)}"));
        sources["MAIN"] = Caller();
        foreach (var (name, text) in sources)
        {
            File.WriteAllText(mpex.Folder[$"{name}S"], text);
        }

        mpex.Call(["put", Corpus.PathOf("RT.a"), .. sources.Keys.Select(name => mpex.Folder[$"{name}S"])]);
        string[] script =
        [
            .. sources.Keys.Select(name => $"ASMXL {name}S,{name}"),
            "LINKEDIT", "ADDRL ZERO,ZERORL", "ADDXL ZERO,ZEROXL", "LINK MAIN,DYNAMIC,RT",
        ];
        var result = mpex.Call([], string.Join('\n', script));
        Assert.True(result.Status == 0, result.Output);
    }

    [GeneratedRegex(@"^(.* gives \d+|MODULE (NAME|LIMIT) : \w+|p. 0 3 3 entry|result = \d+)", RegexOptions.Multiline)]
    private static partial Regex Finding();

    [GeneratedRegex(" +")]
    private static partial Regex Blanks();

    private sealed record Step(Verb Verb, int Library, ModelModule Module, string Procedure, int Variant, bool Replace);
}
