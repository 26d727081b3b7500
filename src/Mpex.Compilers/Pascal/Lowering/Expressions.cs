using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Statements;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>Checks and translates expressions: names, their parts, and conditions.</summary>
internal static class Expressions
{
    /// <summary>The type that an argument names, or else the one that its value has.</summary>
    public static PascalType TypeOf(this Body body, Expression argument) =>
        argument is Name name && body.Scope.Find(name) is TypeName named ? named.Type : body.Evaluate(argument).Type;

    public static Operand Evaluate(this Body body, Expression expression)
    {
        using var level = body.Compilation.Guard.Enter(expression.Position);
        return expression switch
        {
            Literal or Unary { Operator: "-", Operand: Literal } => body.Constants.Evaluate(expression),
            Name name => body.EvaluateName(name),
            Parenthesized inner => body.Evaluate(inner.Value) is var value && value is Place place
                ? place with { IsVariable = false }
                : value,
            Unary { Operator: "not" } or Binary { Operator: "and" or "or" } => body.TruthOf(expression),
            Unary unary => body.Apply(unary),
            Binary binary => body.Apply(binary),
            Call call => body.CallFunction(call),
            Brackets { Prefix: null } set => body.BuildSet(set, null),
            Brackets { Prefix: Name name } set when body.Scope.Find(name) is TypeName type =>
                type.Type is SetType setType ? body.BuildSet(set, setType) : body.Constants.Evaluate(set),
            _ => body.PartOf(expression, whole => body.InMemory(body.Evaluate(whole))),
        };
    }

    /// <summary>A variable that is about to change. Here a function's name means its result.</summary>
    public static Place Target(this Body body, Expression expression)
    {
        using var level = body.Compilation.Guard.Enter(expression.Position);
        if (expression is Name name && body.Scope.Find(name) is Routine { Result: { } result } function)
        {
            var inner = body.Routine;
            while (inner is not null && inner != function)
            {
                inner = inner.Parent;
            }

            function.IsResultAssigned = true;
            return body.PlaceOf(
                inner is not null ? result : throw name.Error($"only '{name.Text}' itself can set its result"));
        }

        bool isPart = expression is Selection or Brackets { Prefix: not null };
        return (isPart ? body.PartOf(expression, body.Target) : body.Evaluate(expression)) switch
        {
            Place { Entire.ControlsLoop: true } =>
                throw expression.Error("the control variable of a FOR cannot be changed in the loop"),
            Place { IsVariable: true } variable => variable,
            _ => throw expression.Error("expected a variable"),
        };
    }

    /// <summary>A variable whose address is handed on.</summary>
    public static Place Addressable(this Body body, Expression expression) => body.Target(expression).Whole(expression);

    public static Place Whole(this Place place, Expression where) =>
        place.Bits is null ? place : throw where.Error("this part of a packed structure has no address");

    /// <summary>The value of an expression that has the same host type as <paramref name="type"/>.</summary>
    public static Computed Ordinal(this Body body, Expression expression, OrdinalType type)
    {
        var operand = body.Narrow(body.Evaluate(expression));
        return operand.Type.Is(type) ? body.Fetch(operand) : throw expression.Mismatch(type.Host, operand.Type);
    }

    public static Value Integer(this Body body, Expression expression) =>
        body.Ordinal(expression, StandardTypes.Integer).Value;

    /// <summary>Reads a scalar now, before anything that is evaluated later can change it.</summary>
    public static Computed Fetch(this Body body, Operand operand) => new(operand.Type, body.ValueOf(operand));

    /// <summary>A scalar's value, or a structure's address.</summary>
    public static Value ValueOf(this Body body, Operand operand) => operand switch
    {
        Computed computed => computed.Value,
        Constant { Type: RealType } real => body.Builder.Real(real.Type.Storage, real.Real),
        Constant { Type.IsScalar: true } ordinal => body.Builder.Constant(ordinal.Type.Storage, ordinal.Ordinal),
        Constant structure => body.Literal(structure, () => structure.Bytes, structure.Type.Alignment),
        Place { Type.IsScalar: true } place => body.Load(place),
        Place place => place.Address,
        _ => ((Characters)operand).Address,
    };

    /// <summary>The operand as something with an address, in a temporary if need be.</summary>
    public static Place InMemory(this Body body, Operand operand)
    {
        if (operand is Place { Bits: null } place)
        {
            return place;
        }

        if (operand.Type == StandardTypes.AnyString)
        {
            return body.Join(body.CharactersOf(operand));
        }

        if (!operand.Type.IsScalar)
        {
            return new Place(operand.Type, body.ValueOf(operand)) { IsVariable = false };
        }

        var temporary = body.Temporary(operand.Type);
        body.Builder.Store(operand.Type.Storage, temporary.Address, body.ValueOf(operand));
        return temporary;
    }

    public static void Branch(this Body body, Expression condition, Block ifTrue, Block ifFalse)
    {
        using var level = body.Compilation.Guard.Enter(condition.Position);
        switch (condition)
        {
            case Parenthesized inner:
                body.Branch(inner.Value, ifTrue, ifFalse);
                break;
            case Unary { Operator: "not" } not:
                body.Branch(not.Operand, ifFalse, ifTrue);
                break;
            case Binary { Operator: "and" or "or" } both when body.Settings.EvaluatesPartially:
                var undecided = body.Builder.NewLabel();
                body.Branch(
                    both.Left,
                    both.Operator == "or" ? ifTrue : undecided,
                    both.Operator == "or" ? undecided : ifFalse);
                body.Builder.Place(undecided);
                body.Branch(both.Right, ifTrue, ifFalse);
                break;
            default:
                body.Builder.Branch(body.Ordinal(condition, StandardTypes.Boolean).Value, ifTrue, ifFalse);
                break;
        }
    }

    /// <summary>Checks an index, and gives the number of elements before it.</summary>
    public static Value CountBefore(this Body body, ArrayType type, Computed index)
    {
        var (low, high) = body.BoundsOf(type);
        if (type.Bounds is not null || !index.Type.LiesWithin(type.Index))
        {
            body.CheckRange(index.Value, low, high, "ARRAY INDEX");
        }

        return body.Builder.Subtract(index.Value, low);
    }

    private static Computed TruthOf(this Body body, Expression expression)
    {
        var b = body.Builder;
        Value Truth(Expression operand) => body.Ordinal(operand, StandardTypes.Boolean).Value;
        if (expression is not Binary both)
        {
            return new Computed(StandardTypes.Boolean, b.IsFalse(Truth(((Unary)expression).Operand)));
        }

        var left = Truth(both.Left);
        return new Computed(StandardTypes.Boolean, (both.Operator, body.Settings.EvaluatesPartially) switch
        {
            ("and", true) => b.Choose(left, IrType.I32, () => Truth(both.Right), () => b.Int(0)),
            (_, true) => b.Choose(left, IrType.I32, () => b.Int(1), () => Truth(both.Right)),
            _ => b.Binary(both.Operator == "and" ? Op.And : Op.Or, left, Truth(both.Right)),
        });
    }

    private static Operand EvaluateName(this Body body, Name name) => body.Scope.Find(name) switch
    {
        NamedConstant constant => constant.Value,
        Variable { Type: not RoutineType } variable => body.PlaceOf(variable),
        OpenField open => body.FieldOf(open.Record, open.Field),
        Predeclared { Name: "input" or "output" } file => body.StandardFile(file.Name),
        Routine { Result: { } result, Signature.Parameters.Count: > 0 } own when own == body.Routine =>
            body.PlaceOf(result),
        TypeName => throw name.Error($"'{name.Text}' is a type, not a value"),
        _ => body.CallFunction(new Call(name, [])),
    };

    private static Place PartOf(this Body body, Expression expression, Func<Expression, Place> evaluateWhole)
    {
        switch (expression)
        {
            case Selection selection:
                var record = evaluateWhole(selection.Record);
                var fields =
                    (record.Type as RecordType ?? throw selection.Record.Mismatch("a record", record.Type)).Fields;
                return fields.TryGetValue(selection.Field.Text, out var field)
                    ? body.FieldOf(record, field)
                    : throw selection.Error($"{record.Type} has no field '{selection.Field.Text}'");
            case Brackets { Elements.Count: > 0 } indexes:
                return indexes.Elements.Aggregate(
                    evaluateWhole(indexes.Prefix!),
                    (array, index) => body.ElementOf(array, index));
            case Dereference dereference:
                return body.Follow(body.Evaluate(dereference.Pointer), dereference);
            default:
                throw expression.Error("expected an index");
        }
    }

    private static Place ElementOf(this Body body, Place whole, Element index)
    {
        var b = body.Builder;
        if (index != new Element(index.Value))
        {
            throw index.Value.Error("expected a single index");
        }

        if (whole.Type is StringType)
        {
            var position = body.Integer(index.Value);
            body.CheckPosition(position, b.Load(IrType.I32, whole.Address));
            return new Place(StandardTypes.Char, b.Add(b.Add(whole.Address, position), StringType.TextOffset - 1))
            {
                IsVariable = whole.IsVariable,
            };
        }

        var array = whole.Type as ArrayType ?? throw index.Value.Error($"{whole.Type} cannot be indexed");
        var subscript = body.Ordinal(index.Value, array.Index);
        var range = array.Index;
        if (subscript.Value is { IsConstant: true, Constant: var known } && (known < range.Low || known > range.High))
        {
            body.Compilation.Diagnostics.Warning(index.Value.Position, range.Excludes(known));
        }

        return body.ElementAt(whole, body.CountBefore(array, subscript));
    }

    private static Place Follow(this Body body, Operand operand, Expression where)
    {
        if (operand is Place { Type: FileType } file)
        {
            return body.BufferOf(file);
        }

        var target = (operand.Type as PointerType)?.Target ?? throw where.Mismatch("a pointer or a file", operand.Type);
        var address = body.ValueOf(operand);
        body.FailIf(body.Builder.IsFalse(address), "NIL POINTER DEREFERENCED");
        return new Place(target, address);
    }
}
