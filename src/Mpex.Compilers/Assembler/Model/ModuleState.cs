using Mpex.Compilers.Assembler.Syntax;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Model;

/// <summary>One module while it is being assembled: its labels, its subspaces and the location counter.</summary>
internal sealed class ModuleState(SourceNames names)
{
    private readonly Dictionary<string, Label> labelsByName = [];
    private readonly Dictionary<string, SpaceState> spacesByName = [];
    private readonly Dictionary<string, Section> latestByName = [];

    // The labels that nothing has followed yet. They move when what follows aligns itself.
    private readonly List<Label> freshLabels = [];
    private SpaceState? space;

    public SourceNames Names { get; } = names;

    public List<Label> Labels { get; } = [];

    public List<SpaceState> Spaces { get; } = [];

    public List<AuxiliaryHeader> AuxiliaryHeaders { get; } = [];

    public CompilationUnit? Unit { get; set; }

    public SystemId SystemId { get; set; } = SystemId.PaRisc11;

    public Procedure? Procedure { get; set; }

    /// <summary>What a .CALL said about the next branch.</summary>
    public ArgumentLocations? PendingCall { get; set; }

    /// <summary>The last label ended with a colon, as GCC's do.</summary>
    public bool FollowsGnuLabel { get; set; }

    public bool IsEmpty => Unit is null && Spaces.Count == 0 && Labels.TrueForAll(label => label.Declaration is null);

    public bool IsInDataSpace => space?.Attributes.IsPrivate == true;

    /// <summary>Where the next byte goes. A source that names no subspace gets the usual one.</summary>
    public Section Section =>
        space?.Latest ?? EnterSubspace(IsInDataSpace ? StandardSubspaces.Data : StandardSubspaces.Code);

    public bool IsKnown(ReadOnlySpan<char> name) =>
        labelsByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Label? label)
        && (label.IsDefined || label.Declaration is not null);

    public Label LabelNamed(ReadOnlySpan<char> name)
    {
        if (!labelsByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Label? label))
        {
            label = new Label(name.ToString());
            if (Names.Constants.TryGetValue(label.Name, out long value))
            {
                label.Offset = value;
                label.IsAbsolute = label.IsInherited = true;
            }

            labelsByName.Add(label.Name, label);
            Labels.Add(label);
        }

        return label;
    }

    /// <summary>The label of this name, which the caller is about to define.</summary>
    public Label Claim(ReadOnlySpan<char> name)
    {
        Label label = LabelNamed(name);
        if ((label.IsDefined && !label.IsInherited) || label.Declaration?.Symbol.Type == SymbolType.Storage)
        {
            throw new StatementException($"{name} is already defined");
        }

        label.IsAbsolute = label.IsInherited = false;
        return label;
    }

    public Label DefineHere(ReadOnlySpan<char> name)
    {
        Label label = Place(Claim(name));
        freshLabels.Add(label);
        return label;
    }

    /// <summary>The value of <c>.</c>.</summary>
    public Label Here()
    {
        Label label = Place(new Label("."));
        Labels.Add(label);
        return label;
    }

    public ArgumentLocations? TakeCall()
    {
        ArgumentLocations? call = PendingCall;
        PendingCall = null;
        return call;
    }

    public Section BeginInstruction()
    {
        Section section = Section;
        section.Align(sizeof(uint));
        bool startsProcedure = Procedure?.Section == section && Procedure.Entry.Offset == section.Length;
        return SettleLabels(startsProcedure ? LabelUse.Procedure : LabelUse.Instruction);
    }

    /// <summary>
    /// HP's assembler aligns every datum. GNU's aligns none, and GCC's packed structures rely on that.
    /// </summary>
    public Section BeginData(int alignment)
    {
        Section.Align(FollowsGnuLabel && freshLabels.Count == 0 ? 1 : alignment);
        return SettleLabels(LabelUse.Data);
    }

    public SpaceState EnterSpace(string name)
    {
        if (!spacesByName.TryGetValue(name, out space))
        {
            space = spacesByName[name] = new SpaceState(StandardSubspaces.SpaceNamed(name));
            Spaces.Add(space);
        }

        freshLabels.Clear();
        return space;
    }

    /// <summary>Enters the latest subspace of this name, or a new one.</summary>
    public Section EnterSubspace(string name) =>
        latestByName.TryGetValue(name, out Section? latest) ? Enter(latest) : EnterNewSubspace(name);

    public Section EnterNewSubspace(string name)
    {
        if (latestByName.TryGetValue(name, out Section? latest))
        {
            return EnterNewSubspace(latest.Space, latest.Attributes);
        }

        if (StandardSubspaces.Find(name) is var (spaceName, attributes))
        {
            return EnterNewSubspace(EnterSpace(spaceName), attributes);
        }

        space ??= EnterSpace(StandardSubspaces.Text);
        return EnterNewSubspace(space, StandardSubspaces.DefaultIn(space.Attributes, name));
    }

    public Section EnterNewSubspace(SpaceState owner, Subspace attributes)
    {
        var section = new Section(owner, attributes, Names) { IsZero = attributes.Name == StandardSubspaces.Bss };
        owner.Sections.Add(section);
        return Enter(latestByName[attributes.Name] = section);
    }

    public Section Enter(Section section)
    {
        freshLabels.Clear();
        space = section.Space;
        return space.Latest = section;
    }

    private Label Place(Label label)
    {
        label.Section = Section;
        label.Offset = label.Section.Length;
        return label;
    }

    private Section SettleLabels(LabelUse use)
    {
        foreach (Label label in freshLabels)
        {
            Place(label).Use = use;
        }

        freshLabels.Clear();
        return Section;
    }
}
