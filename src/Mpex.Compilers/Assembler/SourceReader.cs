using Mpex.Compilers.Assembler.Directives;
using Mpex.Compilers.Assembler.Instructions;
using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Output;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Compilers.Common;
using Mpex.Som;

namespace Mpex.Compilers.Assembler;

/// <summary>
/// The assembler's one pass: splits lines into statements, expands macros, and collects finished modules.
/// </summary>
internal sealed class SourceReader(string defaultName, Diagnostics diagnostics, CancellationToken cancellation)
{
    private const int MaxMacroDepth = 32;
    private const int MaxExpandedCharacters = SourceText.MaxLength;

    /// <summary>In characters. Without it, macros could make empty lines without end.</summary>
    private const int CostOfALine = 16;

    private readonly InstructionEncoder encoder = new();
    private readonly BitFields bitFields = new();
    private readonly List<SomModule> modules = [];
    private (Macro Macro, SourcePosition Position)? definition;
    private int macroDepth;
    private int macroCalls;
    private long expandedCharacters;

    public Diagnostics Diagnostics { get; } = diagnostics;

    public ModuleState Module { get; private set; } = new(new SourceNames());

    /// <summary>Set by .END.</summary>
    public bool HasEnded { get; set; }

    public IReadOnlyList<SomModule> Read(SourceText source)
    {
        string text = source.Text;
        var statement = new Statement(new Scanner(text), this);
        for (int start = 0, number = 1; start < text.Length && !HasEnded; number++)
        {
            int end = text.IndexOf('\n', start);
            statement.MoveToLine(new SourcePosition(source, number, 1), start, end);
            try
            {
                ReadLine(statement);
            }
            catch (StatementException fault)
            {
                Diagnostics.Error(statement.Position, fault.Message);
            }

            start = end + 1;
        }

        if (definition is var (macro, position))
        {
            Diagnostics.Error(position, $"macro {macro.Name} has no .ENDM");
        }

        if (bitFields.Unfinished is { } field)
        {
            Diagnostics.Error(field, "the word of these bit fields has no field that ends at bit 31");
        }

        FinishModule();
        return modules;
    }

    public void FinishModule()
    {
        Module.Unit =
            (Module.Unit ?? new CompilationUnit(defaultName, "ASM")) with { IsContinuation = modules.Count > 0 };
        modules.Add(ModuleBuilder.Build(Module, Diagnostics));
        Module = new ModuleState(Module.Names) { SystemId = Module.SystemId };
    }

    /// <summary>Takes the lines up to .ENDM as the macro's body.</summary>
    public void StartDefinition(Macro macro, SourcePosition position) =>
        definition = macroDepth == 0
            ? (macro, position)
            : throw new StatementException("a macro cannot define a macro");

    /// <summary>Assembles lines that a statement generates, in its place.</summary>
    public void Insert(IEnumerable<string> lines, Statement origin)
    {
        foreach (string line in lines)
        {
            expandedCharacters += line.Length + CostOfALine;
            if (macroDepth > 0 && expandedCharacters > MaxExpandedCharacters)
            {
                throw Diagnostics.Fatal(origin.Position, $"macros grow beyond {MaxExpandedCharacters} characters");
            }

            ReadLine(new Statement(new Scanner(line), this, origin));
        }
    }

    // line: [label] statement {! statement} [; comment]
    private void ReadLine(Statement statement)
    {
        cancellation.ThrowIfCancellationRequested();
        Scanner scanner = statement.Scanner;
        if (scanner.Current is '#' or '*')
        {
            return;
        }

        if (definition is var (macro, _))
        {
            Record(macro, scanner);
            return;
        }

        bool atMargin = true;
        do
        {
            ReadStatement(statement, atMargin);
            statement.ExpectEnd();
            atMargin = false;
        }
        while (scanner.Accept('!'));
    }

    private void ReadStatement(Statement statement, bool atMargin)
    {
        Scanner scanner = statement.Scanner;
        int start = scanner.Position;
        ReadOnlySpan<char> label = ReadLabel(scanner, atMargin, out bool hasColon);
        ReadOnlySpan<char> opcode = scanner.Opcode();
        while (!opcode.IsEmpty && scanner.Current == ':')
        {
            Module.DefineHere(opcode);
            scanner.Position++;
            opcode = scanner.Opcode();
        }

        int opcodeStart = scanner.Position - opcode.Length;
        Directive? directive = opcode.StartsWith('.') ? DirectiveTable.Find(opcode) : null;
        statement.Name = !label.IsEmpty && directive?.TakesName == true ? label.ToString() : null;
        if (!label.IsEmpty && statement.Name is null)
        {
            statement.PointAt(start);
            DefineLabel(statement, label, hasColon, opcode);
            statement.PointAt(opcodeStart);
            scanner.Position += opcode.Length;
        }

        if (directive is not null)
        {
            directive.Run(statement);
        }
        else if (Module.Names.MacroNamed(opcode) is { } macro)
        {
            Expand(macro, statement);
        }
        else if (!opcode.IsEmpty)
        {
            encoder.Assemble(opcode, statement);
        }
        else
        {
            bitFields.Assemble(statement);
        }
    }

    // A label starts at the margin or ends with a colon.
    private static ReadOnlySpan<char> ReadLabel(Scanner scanner, bool atMargin, out bool hasColon)
    {
        int start = scanner.Position;
        bool isInLabelField = atMargin && scanner.Current != '.' && Scanner.IsNameCharacter(scanner.Current);
        ReadOnlySpan<char> word = scanner.Word();
        hasColon = !word.IsEmpty && scanner.Current == ':';
        if (hasColon || (isInLabelField && scanner.Current != ','))
        {
            scanner.Position += hasColon ? 1 : 0;
            return word;
        }

        scanner.Position = start;
        return [];
    }

    private void DefineLabel(Statement statement, ReadOnlySpan<char> name, bool hasColon, ReadOnlySpan<char> opcode)
    {
        if (char.IsAsciiDigit(name[0]) && Literals.TryInteger(name, out _))
        {
            throw new StatementException($"{name} is a number, so it cannot be a label");
        }

        Label label = Module.DefineHere(name);
        Module.FollowsGnuLabel = hasColon;
        if (!hasColon && opcode.IsEmpty && label.Declaration is null && OpcodeCatalog.IsMnemonic(label.Name))
        {
            statement.Warn($"{name} starts in column 1, so it is a label and not an instruction");
        }
    }

    private void Record(Macro macro, Scanner scanner)
    {
        int start = scanner.Position;
        ReadOnlySpan<char> label = ReadLabel(scanner, atMargin: true, out _);
        bool isLast = scanner.Opcode().Equals(".ENDM", StringComparison.OrdinalIgnoreCase);
        scanner.Position = start;
        macro.AddLine(isLast ? label.ToString() : scanner.RestOfLine(), label.IsEmpty ? null : label.ToString());
        if (isLast)
        {
            Module.Names.Macros[macro.Name] = macro;
            definition = null;
        }
    }

    private void Expand(Macro macro, Statement statement)
    {
        Scanner scanner = statement.Scanner;
        int start = scanner.TokenStart;
        var arguments = new List<string>();
        for (bool more = !scanner.AtEndOfStatement; more; more = scanner.Accept(','))
        {
            arguments.Add(scanner.RawOperand());
        }

        int end = scanner.Position;
        statement.PointAt(start);
        if (arguments.Count > macro.Parameters.Count)
        {
            statement.Warn($"macro {macro.Name} takes {macro.Parameters.Count} arguments; the rest are ignored");
        }

        if (macroDepth == MaxMacroDepth)
        {
            throw Diagnostics.Fatal(statement.Position, $"macro {macro.Name} is nested more than {MaxMacroDepth} deep");
        }

        macroDepth++;
        try
        {
            Insert(macro.Expand(arguments, ++macroCalls), statement);
        }
        catch (StatementException fault)
        {
            throw new StatementException($"{fault.Message}, in macro {macro.Name}");
        }
        finally
        {
            macroDepth--;
        }

        scanner.Position = end;
    }
}
