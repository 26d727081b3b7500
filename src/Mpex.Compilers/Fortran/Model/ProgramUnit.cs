using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Model;

internal enum UnitKind
{
    Program,
    Subroutine,
    Function,
    BlockData,
}

/// <summary>The head of a procedure, or an ENTRY. A null parameter is the * of an alternate return.</summary>
internal sealed record EntryPoint(string Name, IReadOnlyList<Entity?> Parameters, SourceStatement Statement)
{
    /// <summary>The variable that holds a function's result.</summary>
    public Entity? Result { get; init; }
}

/// <summary>A main program or subprogram: its names, and its statements sorted by when they are dealt with.</summary>
internal sealed class ProgramUnit(Settings settings, CompileRequest request, Diagnostics diagnostics)
{
    public Settings Settings => settings;

    public CompileRequest Request => request;

    public Diagnostics Diagnostics => diagnostics;

    public NestingGuard Guard { get; } = new(diagnostics);

    public UnitKind Kind { get; set; }

    /// <summary>The first is the unit's own.</summary>
    public List<EntryPoint> Entries { get; } = [];

    public string Name => Entries[0].Name;

    public string LinkName => settings.LinkNameOf(Name);

    public Dictionary<string, Entity> Names { get; } = [];

    public Dictionary<string, StorageArea> CommonBlocks { get; } = [];

    /// <summary>The type of a name by its first letter; null under IMPLICIT NONE.</summary>
    public FortranType?[] ImplicitTypes { get; } =
        [.. Enumerable.Range('A', 26).Select(letter => letter is >= 'I' and <= 'N'
            ? FortranType.Integer with { Size = settings.IntegerSize }
            : FortranType.Real)];

    public bool SavesAll { get; set; } = settings.SavesLocals;

    /// <summary>The characters in its named constants so far.</summary>
    public long ConstantBytes { get; set; }

    /// <summary>The text of each FORMAT statement, by label.</summary>
    public Dictionary<int, string> Formats { get; } = [];

    public List<Cursor> DataStatements { get; } = [];

    /// <summary>Each "name = value" of the declarations.</summary>
    public List<Cursor> Initializers { get; } = [];

    /// <summary>The procedures that the source file defines, once all of it has been read.</summary>
    public IReadOnlySet<string> Neighbours { get; set; } = new HashSet<string>();

    /// <summary>The executable statements and ENTRY statements, up to and with END.</summary>
    public List<SourceStatement> Body { get; } = [];

    public Entity Find(string name, SourcePosition position) =>
        Names.TryGetValue(name, out var entity) ? entity : Names[name] = new Entity(name, position);

    public Entity TakeEntity(Cursor cursor)
    {
        var position = cursor.Position;
        return Find(cursor.TakeName(), position);
    }

    public FortranType TypeOf(Entity entity)
    {
        if ((entity.DeclaredType ?? ImplicitTypes[entity.Name[0] - 'A']) is { } type)
        {
            return type;
        }

        diagnostics.Error(entity.Position, $"{entity.Name} has no type, and IMPLICIT NONE gives it none");
        return (entity.DeclaredType = FortranType.Integer).Value;
    }

    /// <summary>The bytes that a variable of fixed size takes.</summary>
    public int SizeOf(Entity entity) => (entity.Count ?? 0) * Math.Max(TypeOf(entity).Size, 0);

    /// <summary>Runs one step of the compile. An error in it is reported, and the next step goes on.</summary>
    public void Attempt(Action step)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        diagnostics.Attempt(step);
    }

    /// <summary>Reads names with some of them standing for something else meanwhile.</summary>
    public void WithNames(IReadOnlyList<Entity> shadows, Action parse)
    {
        var hidden = shadows.Select(shadow => (shadow.Name, Entity: Names.GetValueOrDefault(shadow.Name))).ToList();
        foreach (var shadow in shadows)
        {
            Names[shadow.Name] = shadow;
        }

        try
        {
            parse();
        }
        finally
        {
            foreach (var (name, entity) in hidden)
            {
                Names.Remove(name);
                if (entity is not null)
                {
                    Names[name] = entity;
                }
            }
        }
    }
}
