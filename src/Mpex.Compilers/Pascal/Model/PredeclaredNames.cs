namespace Mpex.Compilers.Pascal.Model;

/// <summary>
/// The routines and files that every program knows, by the part of the compiler that translates them.
/// </summary>
internal static class PredeclaredNames
{
    public static IReadOnlyList<string> Files { get; } = ["input", "output"];

    public static IReadOnlyList<string> Functions { get; } =
    [
        "abs", "sqr", "sqrt", "sin", "cos", "arctan", "exp", "ln", "trunc", "round", "ord", "chr", "succ", "pred",
        "odd", "sizeof", "addr", "baddress", "waddress", "ccode", "hex", "octal", "binary",
    ];

    public static IReadOnlyList<string> Procedures { get; } = ["new", "dispose", "pack", "unpack", "halt", "assert"];

    public static IReadOnlyList<string> FileRoutines { get; } =
    [
        "reset", "rewrite", "append", "open", "close", "get", "put", "page", "eof", "eoln", "seek", "position",
        "lastpos", "linepos", "fnum",
    ];

    public static IReadOnlyList<string> Transfers { get; } =
        ["read", "readln", "readdir", "strread", "write", "writeln", "writedir", "strwrite", "prompt"];

    public static IReadOnlyList<string> StringRoutines { get; } =
    [
        "strlen", "strmax", "setstrlen", "str", "strpos", "strltrim", "strrtrim", "strrpt", "strappend", "strinsert",
        "strdelete", "strmove",
    ];

    /// <summary>HP Pascal lacks these, but textbooks and students take them for granted.</summary>
    public static IReadOnlyList<string> TurboRoutines { get; } =
    [
        "length", "pos", "copy", "concat", "upcase", "lowercase", "insert", "delete", "setlength", "val", "inc", "dec",
        "low", "high", "int", "frac", "random", "randomize", "assign", "break", "continue", "exit",
    ];

    /// <summary>HP Pascal has these, and we refuse them by name.</summary>
    public static IReadOnlyList<string> Unsupported { get; } =
    [
        "bit32", "bit52", "anyptr", "globalanyptr", "mark", "release", "escape", "escapecode", "overprint",
        "maxpos", "associate", "disassociate", "addtopointer", "buildpointer", "move_fast", "move_l_to_r",
        "move_r_to_l", "fast_fill", "bitsizeof", "call", "fcall", "haveextension", "haveoptvarparm", "statement_number",
    ];

    public static IEnumerable<string> All =>
        [.. Files, .. Functions, .. Procedures, .. FileRoutines, .. Transfers, .. StringRoutines, .. TurboRoutines];
}
