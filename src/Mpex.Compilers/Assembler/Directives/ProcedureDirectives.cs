using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Directives;

// Procedures, calls, and the marks that unwinding and debugging need.
//
// Our choice: a procedure is one unwind region from .PROC to .PROCEND, however many exits it has.
internal static class ProcedureDirectives
{
    private const int MaxFrameSize = (1 << 30) - 1024;
    private const int MaxLineNumber = (1 << 24) - 1;

    public static void Begin(Statement statement)
    {
        ModuleState module = statement.Module;
        if (module.Procedure is { } open)
        {
            module.Procedure = null;
            statement.Reader.Diagnostics.Error(open.Position, ".PROC has no .PROCEND");
        }

        module.Procedure = new Procedure(module.Section, statement.Position);
        module.Section.Align(sizeof(uint));
        module.Section.Add(module.Procedure.Entry);
    }

    public static void End(Statement statement)
    {
        Procedure procedure = Current(statement);
        statement.Module.Procedure = null;
        procedure.Entry.Operand = (long)procedure.Unwind.Bits;
        procedure.Section.Align(sizeof(uint));
        procedure.Section.Add(new Mark(FixupKind.Exit));
    }

    public static void CallInfo(Statement statement)
    {
        Procedure procedure = Current(statement);
        while (statement.NextKeyword() is { } keyword)
        {
            switch (keyword)
            {
                case "FRAME":
                    procedure.DeclaredFrameSize = FrameSize(statement);
                    break;
                case "CALLS" or "CALLER" or "NO_CALLS":
                    procedure.MakesCalls = keyword != "NO_CALLS";
                    break;
                case "ENTRY_GR":
                    procedure.SavedGeneralRegisters = SavedCount(statement, OperandKind.GeneralRegister, 3, 18);
                    break;
                case "ENTRY_FR":
                    procedure.SavedFloatingRegisters = SavedCount(statement, OperandKind.FloatRegister, 12, 21);
                    break;
                case "ENTRY_SR":
                    bool saves = SavedCount(statement, OperandKind.SpaceRegister, 3, 3) > 0;
                    procedure.Traits |= saves ? UnwindTraits.SavesSr3 : UnwindTraits.None;
                    break;
                default:
                    procedure.Traits |= Trait(keyword);
                    break;
            }
        }
    }

    public static void Entry(Statement statement)
    {
        Procedure procedure = Current(statement);
        if (procedure.HasEntryPoint)
        {
            procedure.Section.Add(new Mark(FixupKind.AlternateEntry));
        }

        procedure.HasEntryPoint = true;
    }

    public static void Exit(Statement statement) => Current(statement);

    public static void Enter(Statement statement)
    {
        Entry(statement);
        Procedure procedure = Current(statement);
        var frame = new StandardFrame(procedure);
        procedure.GeneratedFrameSize = frame.Size;
        statement.Reader.Insert(frame.EntryCode(), statement);
    }

    public static void Leave(Statement statement) =>
        statement.Reader.Insert(new StandardFrame(Current(statement)).ExitCode(), statement);

    public static void Call(Statement statement)
    {
        ArgumentLocations locations = default;
        while (statement.NextKeyword() is { } keyword)
        {
            locations = SymbolOptions.Locate(statement, keyword, locations);
        }

        statement.Module.PendingCall = locations;
    }

    public static void Line(Statement statement) =>
        statement.Module.Section.Add(
            new Mark(FixupKind.Statement) { Operand = statement.Parser.Constant(0, MaxLineNumber) });

    public static void EndTry(Statement statement)
    {
        Reference? target = statement.Scanner.AtEndOfStatement
            ? null
            : new(statement.Parser.Expression(), statement.Position);
        statement.Module.Section.Add(new Mark(FixupKind.EndTry) { Target = target });
    }

    private static Procedure Current(Statement statement) =>
        statement.Module.Procedure ?? throw new StatementException("this directive belongs between .PROC and .PROCEND");

    private static int FrameSize(Statement statement) => statement.Setting(0, MaxFrameSize) is var size && size % 8 == 0
        ? size
        : throw new StatementException("FRAME must be a multiple of 8");

    // The operand names the highest register that is saved.
    private static int SavedCount(Statement statement, OperandKind kind, int first, int last)
    {
        statement.Scanner.Expect('=');
        long highest = statement.Parser.AnyRegister() switch
        {
            { Exists: false } => statement.Parser.Constant(0),
            var register when register.Kind == kind => register.Number / (kind == OperandKind.FloatRegister ? 2 : 1),
            _ => long.MaxValue,
        };
        return highest <= last
            ? (int)Math.Max(0, highest - first + 1)
            : throw new StatementException($"the registers that can be saved are numbers {first} to {last}");
    }

    private static UnwindTraits Trait(string keyword) => keyword switch
    {
        "SAVE_RP" => UnwindTraits.SavesRp,
        "SAVE_SP" => UnwindTraits.SavesSp,
        "SAVE_MRP" => UnwindTraits.SavesMillicodeRp,
        "SAVE_SR0" => UnwindTraits.MillicodeSavesSr0,
        "MILLICODE" => UnwindTraits.Millicode,
        "NO_UNWIND" => UnwindTraits.CannotUnwind,
        "ARGS_SAVED" => UnwindTraits.ArgumentsStored,
        "ALLOCA_FRAME" => UnwindTraits.AllocaFrame,
        "CLEANUP" => UnwindTraits.CleanupDefined,
        "HPUX_INT" => UnwindTraits.HpUxInterruptMarker,
        _ => throw SymbolOptions.Unknown(keyword),
    };
}
