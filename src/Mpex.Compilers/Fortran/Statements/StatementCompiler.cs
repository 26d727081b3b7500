using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

/// <summary>Reads the executable statements of a program unit and makes their code as it goes.</summary>
internal sealed class StatementCompiler
{
    private readonly ProgramUnit unit;
    private readonly ExpressionLowering expressions;
    private readonly ProcedureBuilder builder;
    private readonly Labels labels;
    private readonly Jumps jumps;
    private readonly Constructs constructs;
    private readonly Block exit;
    private readonly List<Block> starts = [];
    private bool hasExecuted;

    public StatementCompiler(ProgramUnit unit, ExpressionLowering expressions, ProcedureBuilder builder)
    {
        this.unit = unit;
        this.expressions = expressions;
        this.builder = builder;
        labels = new Labels(unit, builder);
        jumps = new Jumps(unit, expressions, builder, labels);
        constructs = new Constructs(unit, expressions, builder);
        exit = builder.NewLabel();
        AlternateReturn = builder.NewVariable(IrType.I32);
    }

    /// <summary>The number that RETURN gave, or 0.</summary>
    public Slot AlternateReturn { get; }

    /// <summary>Returns where each entry starts. The code that follows is reached on return.</summary>
    public List<Block> CompileBody()
    {
        StartEntry();
        foreach (var statement in unit.Body)
        {
            builder.Position = statement.Position;
            expressions.Settings = statement.Settings;
            if (statement.Label is int label)
            {
                unit.Attempt(() => labels.Define(label, statement.Position));
            }

            unit.Attempt(() => Compile(new Cursor(statement), isConditional: false));
            if (statement.Label is int terminal)
            {
                constructs.EndLoopsAt(terminal, statement.Position);
            }
        }

        constructs.ReportUnclosed();
        labels.ReportUndefined();
        builder.Place(exit);
        return starts;
    }

    private void StartEntry()
    {
        starts.Add(builder.NewLabel());
        builder.Place(starts[^1]);
    }

    private void Compile(Cursor cursor, bool isConditional)
    {
        if (cursor.IsAtAssignment)
        {
            CompileAssignment(cursor);
        }
        else if (UnitParser.IsEnd(cursor.Statement))
        {
            Return(builder.Int(0));
            return;
        }
        else if (!isConditional && cursor.TryTake("ENTRY"))
        {
            StartEntry();
            return;
        }
        else
        {
            hasExecuted = true;
            if (isConditional || !TryCompileConstruct(cursor))
            {
                CompileAction(cursor);
            }
        }

        cursor.ExpectEnd();
    }

    private bool TryCompileConstruct(Cursor cursor)
    {
        bool isBlockIf = cursor.Sees("IF(") && cursor.Rest.EndsWith(")THEN");
        switch (cursor.TakeAny("DO", "ENDDO", "ELSE", "ENDIF", "SELECTCASE", "CASE", "ENDSELECT"))
        {
            case "DO":
                constructs.BeginDo(cursor);
                return true;
            case "ENDDO":
                constructs.EndDo(cursor.Statement);
                return true;
            case "ELSE":
                constructs.Else(cursor);
                return true;
            case "ENDIF":
                constructs.End(ConstructKind.If, cursor.Statement.Position);
                return true;
            case "SELECTCASE":
                constructs.BeginSelect(cursor);
                return true;
            case "CASE":
                constructs.Case(cursor);
                return true;
            case "ENDSELECT":
                constructs.End(ConstructKind.Select, cursor.Statement.Position);
                return true;
            case null when isBlockIf:
                cursor.Expect("IF");
                constructs.BeginIf(cursor);
                return true;
            default:
                return false;
        }
    }

    private void CompileAction(Cursor cursor)
    {
        var position = cursor.Position;
        using var level = unit.Guard.Enter(position);
        string? keyword = cursor.TakeAny(
            "CONTINUE", "IF", "GOTO", "ASSIGN", "CALL", "RETURN", "STOP", "PAUSE", "EXIT", "CYCLE",
            "READ", "WRITE", "PRINT", "OPEN", "CLOSE", "INQUIRE", "REWIND", "BACKSPACE", "ENDFILE",
            "DISPLAY", "ACCEPT");
        keyword ??= cursor.At(cursor.Index + 4) is '*' or '\'' or (>= '0' and <= '9') ? cursor.TakeAny("TYPE") : null;
        switch (keyword)
        {
            case "CONTINUE":
                break;
            case "IF":
                CompileIf(cursor);
                break;
            case "GOTO":
                jumps.CompileGoTo(cursor);
                break;
            case "ASSIGN":
                jumps.CompileAssign(cursor);
                break;
            case "CALL":
                CompileCall(new CallParser(unit, cursor).ParseSubroutine());
                break;
            case "RETURN":
                var number = cursor.IsAtEnd ? null : new ExpressionParser(unit, cursor).ParseInteger();
                Return(number is null ? builder.Int(0) : expressions.Scalar(number));
                break;
            case "STOP" or "PAUSE":
                var (text, length) = builder.Literal(
                    SourceBytes.Encode(cursor.Current == '\'' ? cursor.TakeString() : cursor.TakeDigits()));
                builder.CallLibrary(keyword, IrType.Void, text, length);
                break;
            case "EXIT" or "CYCLE":
                constructs.LeaveLoop(keyword, position);
                break;
            case null:
                string? known = cursor.TakeAny(
                    "NAMELIST", "ENCODE", "DECODE", "STRUCTURE", "RECORD", "POINTER", "MODULE", "USE", "CONTAINS",
                    "INTERFACE", "TYPE", "ALLOCATE", "WHERE", "FORALL");
                throw cursor.Error(known is null
                    ? "this is not a FORTRAN 77 statement, or cannot stand here"
                    : $"{known} is not supported");
            default:
                new InputOutputStatement(unit, cursor, expressions, builder, labels).Compile(keyword);
                break;
        }
    }

    private void Return(Value alternate)
    {
        builder.Set(AlternateReturn, alternate);
        builder.Jump(exit);
    }

    private void CompileAssignment(Cursor cursor)
    {
        if (!hasExecuted && StatementFunctions.TryDefine(unit, cursor))
        {
            return;
        }

        hasExecuted = true;
        var parser = new ExpressionParser(unit, cursor);
        var target = parser.ParsePlace();
        if (target is Reference { Entity: var changed })
        {
            constructs.WarnIfCounting(changed, target.Position);
        }

        cursor.Expect("=");
        var value = expressions.Lower(parser.Parse(target.Type));
        var place = expressions.Locate(target);
        if (target is Reference { IsWholeArray: true })
        {
            Fill(place, expressions.CountOf(target), value);
        }
        else
        {
            place.Store(builder, value);
        }
    }

    private void Fill(Place first, Value count, Operand value)
    {
        var (index, test, done) = (builder.NewVariable(IrType.I32), builder.NewLabel(), builder.NewLabel());
        builder.Set(index, builder.Int(0));
        builder.Place(test);
        builder.JumpUnless(builder.Compare(Condition.Less, builder.Get(index), count), done);
        var offset = builder.Multiply(builder.Get(index), expressions.SizeOf(first));
        (first with { Address = builder.Add(first.Address, offset) }).Store(builder, value);
        builder.Set(index, builder.Add(builder.Get(index), 1));
        builder.Jump(test);
        builder.Place(done);
    }

    // "(" condition ")" statement | "(" expression ")" label "," label "," label
    private void CompileIf(Cursor cursor)
    {
        var test = constructs.ParseCondition(cursor);
        if (cursor.IsAtEnd)
        {
            throw cursor.Expected("THEN or a statement");
        }

        if (!cursor.IsAtDigit)
        {
            var end = builder.NewLabel();
            constructs.Unless(test, end);
            Compile(cursor, isConditional: true);
            builder.Place(end);
        }
        else if (test.Type.Kind <= TypeKind.Real
            && cursor.TakeList(() => labels.Take(cursor)) is [var negative, var zero, var positive])
        {
            var value = expressions.Scalar(test);
            builder.JumpIf(builder.Compare(Condition.Less, value, 0), negative);
            builder.Branch(value, positive, zero);
        }
        else
        {
            throw new SourceErrorException(
                test.Position,
                "an arithmetic IF takes an INTEGER or REAL value and three labels");
        }
    }

    private void CompileCall(Expression call)
    {
        var result = expressions.Scalar(call);
        var returns =
            (call as ProcedureCall)?.Arguments.Select(argument => argument.Value).OfType<LabelArgument>().ToList();
        if (returns is [_, ..])
        {
            jumps.JumpByNumber(result, returns.Select(each => labels.Target(each.Label, each.Position)));
        }
    }
}
