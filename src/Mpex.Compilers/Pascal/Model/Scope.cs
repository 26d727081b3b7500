using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Model;

/// <summary>The names of one block, module or WITH statement.</summary>
internal sealed class Scope(Scope? outer)
{
    private readonly Scope? outer = outer;
    private readonly Dictionary<string, Entity> entities = [];

    public IReadOnlyDictionary<string, Entity> Entities => entities;

    /// <summary>The record whose fields a WITH statement opens.</summary>
    public Place? Record { get; init; }

    /// <summary>The type of a number such as 1.5.</summary>
    public RealType Real { get; private init; } = outer?.Real ?? StandardTypes.Real;

    /// <summary>The type in which two numbers meet, if they are not both whole.</summary>
    public RealType CommonReal(PascalType x, PascalType y) =>
        x == StandardTypes.LongReal || y == StandardTypes.LongReal ? StandardTypes.LongReal : Real;

    public static Scope Standard(bool hasWideReals)
    {
        var scope = new Scope(null) { Real = hasWideReals ? StandardTypes.LongReal : StandardTypes.Real };
        PascalType[] types =
        [
            StandardTypes.Integer, StandardTypes.ShortInt, StandardTypes.Bit16, StandardTypes.Char,
            StandardTypes.Boolean, StandardTypes.LongReal, StandardTypes.Text, StandardTypes.AnyPointer,
            StandardTypes.AnyString, StandardTypes.LongInt, StandardTypes.Byte,
        ];
        Array.ForEach(types, type => scope.Add(type.Name!, new TypeName(type)));
        scope.Add("real", new TypeName(scope.Real));
        scope.Add("maxint", new NamedConstant(new Constant(StandardTypes.Integer, int.MaxValue)));
        scope.Add("minint", new NamedConstant(new Constant(StandardTypes.Integer, int.MinValue)));
        scope.Add("false", new NamedConstant(new Constant(StandardTypes.Boolean, 0)));
        scope.Add("true", new NamedConstant(new Constant(StandardTypes.Boolean, 1)));
        scope.AddTurboNames();
        foreach (string name in PredeclaredNames.All)
        {
            scope.Add(name, new Predeclared(name));
        }

        return scope;
    }

    private void AddTurboNames()
    {
        (string Name, PascalType Type)[] types =
        [
            ("smallint", StandardTypes.ShortInt), ("word", StandardTypes.Bit16), ("int64", StandardTypes.LongInt),
            ("single", StandardTypes.Real), ("double", StandardTypes.LongReal), ("extended", StandardTypes.LongReal),
        ];
        Array.ForEach(types, each => Add(each.Name, new TypeName(each.Type)));
        Add("pi", new NamedConstant(new Constant(Real, Real: Math.PI)));
    }

    public void Add(string name, Entity entity) => entities[name] = entity;

    public void Declare(Name name, Entity entity)
    {
        if (!entities.TryAdd(name.Text, entity) && entities[name.Text] != entity)
        {
            throw name.Error($"'{name.Text}' is already declared in this block");
        }
    }

    /// <summary>Declares names; if making them fails, they are marked so that their uses pass in silence.</summary>
    public void Declare<T>(List<Name> names, Func<T> resolve, Func<Name, T, Entity> make)
    {
        try
        {
            var meaning = resolve();
            names.ForEach(name => Declare(name, make(name, meaning)));
        }
        catch (SourceErrorException)
        {
            names.ForEach(name => entities.TryAdd(name.Text, new Unusable()));
            throw;
        }
    }

    public Entity Find(Name name)
    {
        for (var scope = this; scope is not null; scope = scope.outer)
        {
            if (scope.Record is { Type: RecordType type } && type.Fields.TryGetValue(name.Text, out var field))
            {
                return new OpenField(scope.Record, field);
            }

            if (scope.entities.TryGetValue(name.Text, out var entity))
            {
                return entity is Unusable
                    ? throw new SourceErrorException(name.Position, "") { IsRepeat = true }
                    : entity;
            }
        }

        entities[name.Text] = new Unusable();
        throw name.Error(
            PredeclaredNames.Unsupported.Contains(name.Text) ? $"{name.Text.ToUpperInvariant()} is not supported"
            : char.IsAsciiDigit(name.Text[0]) ? $"the label {name.Text} is not declared"
            : $"'{name.Text}' is not declared");
    }

    public PascalType FindType(Name name) =>
        Find(name) is TypeName type ? type.Type : throw name.Error($"'{name.Text}' is not a type");
}
