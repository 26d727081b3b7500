using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Directives;

/// <summary>The directives about a whole module or the whole source.</summary>
internal static class ModuleDirectives
{
    public static void Module(Statement statement)
    {
        var fields = new List<string>();
        do
        {
            fields.Add(Literals.Text(statement.Scanner));
        }
        while (fields.Count < 4 && statement.Scanner.Accept(','));

        if (!statement.Module.IsEmpty)
        {
            statement.Reader.FinishModule();
        }

        statement.Module.Unit = Unit(fields);
    }

    public static void Compiler(Statement statement)
    {
        string[] fields = Literals.Text(statement.Scanner).Split(' ', 3, StringSplitOptions.RemoveEmptyEntries);
        statement.Module.Unit = fields is [var name, var language, var version]
            ? new CompilationUnit(name, language, "GNU Tools", version)
            : throw new StatementException(".COMPILER takes \"name language version\"");
    }

    public static void Unit(Statement statement, SymbolScope scope)
    {
        // The unit's name is apart from the labels: a common block may have the same one.
        var label = new Label(statement.Scanner.Name().ToString()) { IsAbsolute = true };
        label.Declaration = new(new Symbol(label.Name, SymbolType.Module, scope), statement.Position);
        statement.Module.Labels.Add(label);
    }

    public static void Note(Statement statement, ushort type, string prefix) =>
        statement.Module.AuxiliaryHeaders.Add(AuxiliaryHeader.OfText(type, prefix + Literals.Text(statement.Scanner)));

    public static SystemId Level(Statement statement) => statement.Scanner.Keyword() switch
    {
        "1.0" => SystemId.PaRisc10,
        "1.1" => SystemId.PaRisc11,
        "2.0" or "2.0W" => throw new StatementException("PA-RISC 2.0 is not supported"),
        var other => throw new StatementException($"unknown architecture level {other}"),
    };

    /// <summary>Every instruction of 1.1 is always allowed, so only the operand is checked.</summary>
    public static void Allow(Statement statement)
    {
        if (!statement.Scanner.AtEndOfStatement)
        {
            Level(statement);
        }
    }

    public static void Macro(Statement statement)
    {
        var macro = new Macro(statement.Name ?? statement.Scanner.Name().ToString());
        statement.Reader.StartDefinition(macro, statement.Position);
        for (bool more = !statement.Scanner.AtEndOfStatement; more; more = statement.Scanner.Accept(','))
        {
            macro.Parameters.Add(statement.Scanner.Name().ToString());
        }
    }

    private static CompilationUnit Unit(List<string> fields) => new(
        fields[0],
        fields.ElementAtOrDefault(1) ?? "ASM",
        fields.ElementAtOrDefault(2) ?? "",
        fields.ElementAtOrDefault(3) ?? "");
}
