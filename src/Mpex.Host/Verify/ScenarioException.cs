namespace Mpex.Host.Verify;

/// <summary>A scenario file cannot be read. The message names the line.</summary>
internal sealed class ScenarioException(string file, int line, string problem)
    : Exception($"{file}:{line}: {problem}");
