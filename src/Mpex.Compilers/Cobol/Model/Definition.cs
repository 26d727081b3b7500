using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Model;

/// <summary>Anything that the ENVIRONMENT or DATA DIVISION gives a name to.</summary>
internal abstract class Definition(string name, SourcePosition position)
{
    public string Name { get; } = name;

    public SourcePosition Position { get; } = position;

    /// <summary>The next thing that may qualify the name: a group, or a record's file.</summary>
    public Definition? Owner { get; set; }

    public bool HasGlobalClause { get; set; }

    public bool IsGlobal => HasGlobalClause || Owner is { IsGlobal: true };

    /// <summary>All that may qualify the name, the nearest first.</summary>
    public IEnumerable<Definition> Owners()
    {
        for (var owner = Owner; owner is not null; owner = owner.Owner)
        {
            yield return owner;
        }
    }

    public SourceErrorException Error(string message) => new(Position, message);
}

/// <summary>A name with the names that follow it after OF or IN.</summary>
internal sealed record QualifiedName(Token Name, IReadOnlyList<string> Qualifiers)
{
    public override string ToString() => string.Join(" OF ", Qualifiers.Prepend(Name.Text));
}

/// <summary>A level-88 entry.</summary>
internal sealed class ConditionName(Token name, DataItem variable) : Definition(name.Text, name.Position)
{
    public DataItem Variable { get; } = variable;

    public List<(Expression Low, Expression? High)> Values { get; } = [];
}

internal enum Device
{
    Terminal,
    TopOfPage,
    NoSpacing,
    Switch,
}

/// <summary>A name that SPECIAL-NAMES gives to a device or a switch.</summary>
internal sealed class Mnemonic(Token name, Device device, int number = 0) : Definition(name.Text, name.Position)
{
    public Device Device { get; } = device;

    public int Switch { get; } = number;
}

internal sealed class SwitchStatus(Token name, int number, bool isOn) : Definition(name.Text, name.Position)
{
    public SwitchTest Test { get; } = new(number, isOn);
}

/// <summary>A CLASS of SPECIAL-NAMES.</summary>
internal sealed class CharacterClass(Token name, IEnumerable<byte> members) : Definition(name.Text, name.Position)
{
    public byte[] Members { get; } = [.. members.Distinct()];
}

internal sealed class SymbolicCharacter(Token name, byte value) : Definition(name.Text, name.Position)
{
    public byte Value { get; } = value;
}

/// <summary>A collating sequence: the place of each character in it.</summary>
internal sealed class Alphabet(Token name, byte[] ranks, byte lowest, byte highest)
    : Definition(name.Text, name.Position)
{
    public byte[] Ranks { get; } = ranks;

    public byte Lowest { get; } = lowest;

    public byte Highest { get; } = highest;
}
