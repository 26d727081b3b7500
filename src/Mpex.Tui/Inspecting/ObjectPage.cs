using Mpex.Som;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Inspecting;

/// <summary>The inside of an object, a library or a program, one module at a time.</summary>
internal sealed class ObjectPage : Page
{
    private const int MostRows = 200_000;

    private readonly SomContents contents;
    private readonly Pane modules;
    private readonly Pane details;
    private Section section;

    public ObjectPage(IDesk desk, SomContents contents)
        : base(desk)
    {
        this.contents = contents;
        var title = new Row(new Piece(contents.Path.ToString(), Tone.Strong), $"  {contents.KindName}");
        modules = new Pane(desk.Palette) { IsList = true, Heading = title };
        details = new Pane(desk.Palette) { IsList = true };
        modules.Show(contents.Members.Select(each => new Row($"Module {each.Name,-24} {each.Bytes.Length,8} bytes")));
        modules.SelectionChanged += () => Show(section);
        Add(modules, details);
        Active = contents.Members.Count > 1 ? modules : details;
        Show(Section.Summary);
    }

    private enum Section
    {
        Summary,
        Symbols,
        Fixups,
        Code,
    }

    public override string Keys => section == Section.Symbols && Active == details
        ? "1-4 Section  Enter Its code  Tab Pane  / Find  Esc Close"
        : "1-4 Section  Tab Pane  / Find  Esc Close";

    public override void Follow(int width, int height)
    {
        int top = Math.Min(modules.HeightAt(width), height / 4);
        Place(modules, 0, 0, width, top);
        Place(details, 0, top, width, height - top);
    }

    public override bool Press(Key key)
    {
        if (SectionOf<Section>(key) is { } chosen)
        {
            Show(chosen);
            Active = details;
        }
        else if (key == Key.Esc)
        {
            Desk.OpenFile(null);
        }
        else if (key == Key.Enter && Active == modules)
        {
            Active = details;
        }
        else if (key == Key.Enter && section == Section.Symbols && details.Subject is string name)
        {
            ShowCodeOf(name);
        }
        else
        {
            return base.Press(key);
        }

        return true;
    }

    private void ShowCodeOf(string name)
    {
        int symbol = details.Selection;
        Show(Section.Code);
        if (!details.Seek(row => name.Equals(row.Subject)))
        {
            Show(Section.Symbols);
            details.Select(symbol);
            Desk.Notify($"{name} has no code in this module.");
        }
    }

    private void Show(Section chosen)
    {
        section = chosen;
        details.Heading = SectionHeading(section, each => each.ToString());
        try
        {
            List<Row> rows = [.. contents.Members.ElementAtOrDefault(modules.Selection) is { } member
                ? RowsOf(member.Module).Take(MostRows)
                : [.. contents.HeaderRows(), "This library is empty."]];
            var cut = new Row($"Only the first {MostRows} lines are shown.", Tone.Notable);
            details.Show(rows.Count < MostRows ? rows : [.. rows, cut]);
        }
        catch (SomFormatException damage)
        {
            details.Show([new Row(damage.Message, Tone.Bad)]);
        }
    }

    private IEnumerable<Row> RowsOf(SomModule module) => section switch
    {
        Section.Summary => contents.HeaderRows().Concat(ModuleRows.Summary(module)),
        Section.Symbols => ModuleRows.Symbols(module),
        Section.Fixups => ModuleRows.Fixups(module),
        _ => new CodeListing(module).Rows().DefaultIfEmpty("This module has no code."),
    };
}
