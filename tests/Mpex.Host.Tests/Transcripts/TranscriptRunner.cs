using System.Text.RegularExpressions;

namespace Mpex.Host.Tests.Transcripts;

internal static class TranscriptRunner
{
    /// <summary>Turns a guest's endless loop into a failure.</summary>
    private const string InstructionLimit = "200000000";

    /// <summary>What the CI says when an exception of ours reaches it.</summary>
    private const string InternalFault = "...(CIERR 8004)";

    public static void Run(Transcript transcript, string engine)
    {
        using var mpex = new MpexProcess();
        foreach (var start in transcript.Starts)
        {
            foreach (var (name, bytes) in start.Files)
            {
                File.WriteAllBytes(mpex.Folder[name], bytes);
            }

            if (start.Files.Count > 0)
            {
                Check(new Start(), mpex.Call(["put", .. start.Files.Keys.Select(name => mpex.Folder[name])]));
            }

            string[] arguments = [.. start.Arguments, .. Default("--engine", engine), .. Default("--max-steps", InstructionLimit)];
            Check(start, mpex.Call(arguments, string.Concat(start.Typed.Select(line => line + "\n"))));

            string[] Default(string option, string value) => start.Arguments.Contains(option) ? [] : [option, value];
        }
    }

    private static void Check(Start start, CallResult result)
    {
        string[] lines = [.. result.Output.Split('\n').Select(Squeeze)];
        int next = 0;
        foreach (string expected in start.Expected)
        {
            next = Array.FindIndex(lines, next, Matcher(expected)) + 1;
            Demand(next > 0, $"Missing or out of order: {expected}");
        }

        foreach (string forbidden in start.Forbidden.Append(InternalFault))
        {
            Demand(!Array.Exists(lines, Matcher(forbidden)), $"Must not appear: {forbidden}");
        }

        Demand(result.Status == start.Status, $"Exit status {result.Status}, expected {start.Status}");

        void Demand(bool holds, string complaint) =>
            Assert.True(holds, complaint + string.Concat(result.Output.Split('\n').TakeLast(40).Select(line => $"\n  | {line}")));
    }

    private static string Squeeze(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    private static Predicate<string> Matcher(string text) =>
        new Regex($"^{string.Join(".*", Squeeze(text).Split("...").Select(Regex.Escape))}$").IsMatch;
}
