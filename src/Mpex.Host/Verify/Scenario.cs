namespace Mpex.Host.Verify;

/// <summary>Files to put, commands to type and the output to expect, on a new image.</summary>
internal sealed record Scenario(string Name)
{
    /// <summary>Where the rule is written down.</summary>
    public string Manual { get; set; } = "";

    public List<Start> Starts { get; } = [new Start()];
}

/// <summary>One start of mpex, and what is expected of it.</summary>
internal sealed class Start
{
    /// <summary>Host files to put first.</summary>
    public Dictionary<string, List<byte>> Files { get; } = [];

    public List<string> Arguments { get; } = [];

    public List<string> Typed { get; } = [];

    /// <summary>Whole lines, in this order; others may come between.</summary>
    public List<string> Expected { get; } = [];

    public List<string> Forbidden { get; } = [];

    public int Status { get; set; }
}
