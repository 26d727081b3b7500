namespace Mpex.Kernel.Sessions.Variables;

public enum VariableStatus
{
    Ok,
    NameTooLong,
    BadName,
    NotFound,

    /// <summary>The name is a value, such as TRUE or, for a JCW, WARN3.</summary>
    NameIsValue,
    ReadOnly,

    /// <summary>A predefined variable keeps its type and range, and cannot be deleted.</summary>
    Predefined,
    ValueTooLong,
    TableFull,
}

public sealed record Variable(string Name, CiValue Value, bool IsJcw = false, bool IsPredefined = false)
{
    public bool IsReadOnly { get; init; }
}

/// <summary>The variables and JCWs of one session. Names ignore case.</summary>
public sealed class VariableTable
{
    public const int LongestName = 255;
    public const int Capacity = 10_000;

    private readonly Dictionary<string, Variable> stored = new(StringComparer.OrdinalIgnoreCase);
    private readonly Session session;

    internal VariableTable(Session session)
    {
        this.session = session;
        foreach (var variable in PredefinedVariables.Initial())
        {
            stored.Add(variable.Name, variable);
        }
    }

    /// <summary>The JCW named JCW.</summary>
    public ushort Jcw
    {
        get => (ushort)stored[Variables.Jcw.Name].Value.Integer;
        set => Publish(Variables.Jcw.Name, (int)value);
    }

    public CiValue? this[string name] => Find(name)?.Value;

    public static bool IsNameStart(char c) => char.IsAsciiLetter(c) || c == '_';

    public static bool IsNamePart(char c) => char.IsAsciiLetterOrDigit(c) || c == '_';

    public Variable? Find(string name) =>
        stored.TryGetValue(name, out var variable) ? variable : PredefinedVariables.Compute(name, session);

    public bool IsTrue(string name) => this[name] is { Type: CiType.Boolean, Boolean: true };

    /// <summary>All variables, by name.</summary>
    public IEnumerable<Variable> All() =>
        stored.Values.Concat(PredefinedVariables.ComputeAll(session))
            .OrderBy(each => each.Name, StringComparer.Ordinal);

    /// <summary>A JCW stays one as long as its value fits.</summary>
    public VariableStatus Set(string name, CiValue value) => Store(name, value, asJcw: false);

    public VariableStatus SetJcw(string name, ushort value) =>
        name.Contains('_') ? VariableStatus.BadName
        : Variables.Jcw.ParseMnemonic(name) is not null ? VariableStatus.NameIsValue
        : Store(name, (int)value, asJcw: true);

    /// <summary>Sets a predefined variable on the system's behalf, even one that users may only read.</summary>
    public void Publish(string name, CiValue value) => stored[name] = stored[name] with { Value = value };

    public VariableStatus Delete(string name)
    {
        if (Find(name) is { IsPredefined: true })
        {
            return VariableStatus.Predefined;
        }

        return stored.Remove(name) ? VariableStatus.Ok : VariableStatus.NotFound;
    }

    private static VariableStatus CheckNewName(string name)
    {
        if (name.Length > LongestName)
        {
            return VariableStatus.NameTooLong;
        }

        if (name.Length == 0 || !IsNameStart(name[0]) || !name.All(IsNamePart))
        {
            return VariableStatus.BadName;
        }

        return bool.TryParse(name, out _) ? VariableStatus.NameIsValue : VariableStatus.Ok;
    }

    private static VariableStatus CheckChange(Variable old, CiValue value, bool fitsJcw) => old switch
    {
        { IsReadOnly: true } => VariableStatus.ReadOnly,
        { IsPredefined: false } or { Name: "HPRESULT" } => VariableStatus.Ok,
        _ when old.Value.Type != value.Type || (old.IsJcw && !fitsJcw) => VariableStatus.Predefined,
        _ => VariableStatus.Ok,
    };

    private VariableStatus Store(string name, CiValue value, bool asJcw)
    {
        var old = Find(name);
        bool fitsJcw = value is { Type: CiType.Integer, Integer: >= 0 and <= ushort.MaxValue };
        var status = value.String.Length > CiValue.LongestString ? VariableStatus.ValueTooLong
            : old is not null ? CheckChange(old, value, fitsJcw)
            : stored.Count >= Capacity ? VariableStatus.TableFull
            : CheckNewName(name);
        if (status == VariableStatus.Ok)
        {
            old ??= new Variable(name.ToUpperInvariant(), value);
            stored[old.Name] = old with { Value = value, IsJcw = fitsJcw && (asJcw || old.IsJcw) };
        }

        return status;
    }
}
