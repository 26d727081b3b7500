namespace Mpex.Shell.Interpreter;

internal enum LevelKind
{
    /// <summary>A session's own commands. It goes on after an error.</summary>
    Prompt,
    Job,

    /// <summary>A command file or a UDC.</summary>
    UserCommand,

    /// <summary>One command from a program.</summary>
    Program,
}

/// <summary>One source of commands on the CI's stack, with what is private to it.</summary>
internal sealed class Level(LevelKind kind, Script script)
{
    public LevelKind Kind { get; } = kind;

    public Script Script { get; } = script;

    public IReadOnlyDictionary<string, string>? Parameters { get; init; }

    /// <summary>The command file, for HPFILE.</summary>
    public string File { get; init; } = "";

    /// <summary>The place of the running UDC in the catalog, or -1.</summary>
    public int UdcIndex { get; init; } = -1;

    /// <summary>The COMMAND intrinsic runs no UDC, command file or implied program.</summary>
    public bool IsBuiltInOnly { get; init; }

    /// <summary>Break ends whatever this level has started, and it reads on.</summary>
    public bool CatchesBreak { get; init; }

    /// <summary>OPTION RECURSION: a UDC may call itself and the UDCs before it.</summary>
    public bool AllowsRecursion { get; set; }

    /// <summary>OPTION LIST: each command is shown before it runs.</summary>
    public bool ListsCommands { get; set; }

    /// <summary>The running command came from DO or REDO.</summary>
    public bool IsRepeating { get; set; }

    /// <summary>The last command was CONTINUE.</summary>
    public bool Continues { get; set; }

    /// <summary>RETURN, EOJ or RESUME has ended this level.</summary>
    public bool IsEnded { get; set; }

    /// <summary>ESCAPE has ended this level, and is to end those below it up to a CONTINUE.</summary>
    public EscapeException? Escape { get; set; }
}
