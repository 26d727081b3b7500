using CsCheck;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands;
using Mpex.Shell.Interpreter.Expressions;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Tests.Interpreter;

/// <summary>Whatever is typed gives a result or a numbered message, never an exception of ours.</summary>
public sealed class DamagedCommandTests : IDisposable
{
    /// <summary>Set MPEX_FUZZ_COMMANDS for a longer search.</summary>
    private static readonly int Cases = int.Parse(Environment.GetEnvironmentVariable("MPEX_FUZZ_COMMANDS") ?? "1500");

    private static readonly string[] Values =
    [
        "''", "'a'", "'a b,,c'", "'./'", "'/'", "'@'", "'['", "'*x'", "'$null'", "' >d'", "'c/'", "'#J1'",
        "X", "0", "1", "-1", "3", "19", "2147483647", "-2147483648", "TRUE", "",
    ];

    private static readonly string[] Pieces =
    [
        .. Values, " ", ",", ";", "=", "(", ")", "[", "]", "\"", "'", "!", "![", "!X", "<", ">", "&", "@", "*",
        "$", ".", "/", "#", "^", "-", "F", "F.PUB", "./f", "$NULL", "$OLDPASS", "é", "\t", "\e",
    ];

    private readonly ScratchSession scratch = new();

    [Fact]
    public void Commands()
    {
        string[] waitOrLeave = ["PAUSE", "BYE", "EXIT", "HELLO", "ABORTJOB"];
        var commands = CommandTable.Families().SelectMany(family => family.Entries)
            .Where(entry => !waitOrLeave.Contains(entry.Name))
            .Select(entry => entry.Declare());
        var lines =
            from command in Gen.OneOfConst([.. commands])
            let keywords = command.Parameters.SelectMany(each => Enumerable.Repeat($";{each.Name}=", 3))
            from pieces in Gen.OneOfConst([.. Pieces, .. keywords]).Array[0, 6]
            select $"{command.Name} {string.Concat(pieces)}";
        lines.Check(Cases, Run);
    }

    [Fact]
    public void Functions()
    {
        var lines =
            from function in Gen.OneOfConst([.. Function.All()])
            from values in Gen.OneOfConst(Values).Array[0, Math.Min(function.MostArguments, 5)]
            select $"CALC {function.Name}({string.Join(',', values)})";
        lines.Check(Cases * 2, Run);
    }

    [Fact]
    public void EditorCommands()
    {
        string[] words = ["A", "C", "CO", "D", "F", "G", "J", "K", "L", "M", "R", "S", "T", "U", "X"];
        string[] parts = "1|2.5|0|99999999999|/|,| TO |ALL|LAST|*|+|'a'|''|F|DELTA=|;".Split('|');
        var scripts = (
            from word in Gen.OneOfConst(words)
            from pieces in Gen.OneOfConst(parts).Array[0, 4]
            select $"{word} {string.Concat(pieces)}").Array[6];
        scripts.Check(Cases / 5, script =>
        {
            string[] lines = ["ADD", "a", "banana", "//", .. script];
            using var typed = scratch.Session.Redirect(LineInput.From(lines.Select(Files.RecordText.Encode)), null);
            Run("EDITOR");
        });
    }

    public void Dispose() => scratch.Dispose();

    private void Run(string line)
    {
        scratch.Printed.Clear();
        scratch.Session.Variables.Set("HPERRDUMP", 1);
        var result = scratch.Session.Commands.Execute(line, MessageLevel.All);
        Assert.True(result.Error != (int)CiMessage.InternalFault, $"{line}\n{string.Join('\n', scratch.Printed)}");
    }
}
