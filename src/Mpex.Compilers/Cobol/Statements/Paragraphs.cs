using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>A paragraph, or a section's header with the sentences before its first paragraph.</summary>
internal sealed class Paragraph(string name, Paragraph? section)
{
    public string Name { get; } = name;

    public Paragraph? Section { get; } = section;

    /// <summary>Of a section.</summary>
    public Paragraph? LastParagraph { get; set; }

    public Block Start { get; } = new();

    public Block Body { get; } = new();

    public Block End { get; } = new();

    /// <summary>Where the PERFORMs that end with it go on, by their numbers from 1.</summary>
    public List<SwitchCase> Returns { get; } = [];

    /// <summary>Where ALTER statements make it go, by their numbers from 1.</summary>
    public List<SwitchCase> Alterations { get; } = [];

    public StorageArea Alteration { get; } = new() { Size = 4 };

    public int ExitOffset { get; set; }
}

// The paragraphs of a program, and the ways between them.
//
// A paragraph that ends the range of a PERFORM has a word in the frame that tells where to go after it: back to one of
// those PERFORMs, or on to the next paragraph. A PERFORM keeps the old word and puts it back. So a GO TO may leave a
// range any number of times, and nothing grows.
internal sealed class Paragraphs(StatementCompiler compiler) : StatementGroup(compiler)
{
    private readonly List<Paragraph> all = [new("", null)];
    private readonly Dictionary<int, Paragraph> headers = [];
    private readonly Dictionary<string, List<Paragraph>> byName = [];
    private readonly Slot exits = compiler.Context.Builder.NewSlot(4, 4);
    private Paragraph? current;
    private Paragraph? first;

    /// <summary>Where the program starts, after any declaratives.</summary>
    public Block Beginning { get; } = new();

    public Paragraph Current => current ?? all[0];

    public static bool IsName(Token token) => token.IsName || token.IsUnsignedInteger;

    /// <summary>Finds all the headers, so that a statement can name one that comes later.</summary>
    public void Survey()
    {
        int start = Tokens.Index;
        Paragraph? section = null;
        bool isAfterDeclaratives = false;
        for (; !Tokens.AtProgramEnd; Tokens.Next())
        {
            isAfterDeclaratives |= Tokens.AtPair("END", "DECLARATIVES");
            if (Tokens.Peek(-1).Is(".") && IsName(Tokens.Current) && Tokens.Peek(1).IsAny(".", "SECTION"))
            {
                bool isSection = Tokens.Peek(1).Is("SECTION");
                var paragraph = new Paragraph(Tokens.Current.Text, isSection ? null : section);
                section = isSection ? paragraph : section;
                section?.LastParagraph = paragraph;
                first ??= isAfterDeclaratives ? paragraph : null;
                all.Add(headers[Tokens.Index] = paragraph);
                byName.TryAdd(paragraph.Name, []);
                byName[paragraph.Name].Add(paragraph);
            }
        }

        Tokens.Index = start;
        Builder.Place(all[0].Body);
    }

    public bool AcceptHeader()
    {
        if (!headers.TryGetValue(Tokens.Index, out var paragraph))
        {
            return false;
        }

        Builder.Jump(Current.End);
        Builder.Position = Tokens.Next().Position;
        Builder.Place(paragraph.Body);
        current = paragraph;
        if (Tokens.Accept("SECTION") && Tokens.Current.IsUnsignedInteger)
        {
            Tokens.Next();
        }

        Tokens.Expect(".");
        return true;
    }

    /// <summary>Parses a procedure name. A paragraph of the present section hides those of the others.</summary>
    public Paragraph Parse()
    {
        var name = IsName(Tokens.Current) ? Tokens.Next() : throw Tokens.Expected("the name of a paragraph or section");
        string? qualifier = Tokens.Accept("OF", "IN") ? Tokens.Next().Text : null;
        var named = byName.GetValueOrDefault(name.Text, []).FindAll(each =>
            qualifier is null || each.Section?.Name == qualifier);
        var near = named.FindAll(each => each.Section == (Current.Section ?? Current));
        return (near.Count > 0 ? near : named) switch
        {
            [var only] => only,
            [] => throw name.Error($"there is no paragraph or section {name}"),
            _ => throw name.Error($"more than one paragraph or section is named {name}"),
        };
    }

    public void Perform(Paragraph from, Paragraph through)
    {
        var last = through.LastParagraph ?? through;
        var back = Builder.NewLabel();
        last.ExitOffset = last.Returns.Count == 0 ? NewWord() : last.ExitOffset;
        last.Returns.Add(new SwitchCase(last.Returns.Count + 1, back));
        int kept = NewWord();
        Write(kept, Read(last.ExitOffset));
        Write(last.ExitOffset, Int(last.Returns.Count));
        Builder.Jump(from.Start);
        Builder.Place(back);
        Write(last.ExitOffset, Read(kept));
    }

    public void Alter(Paragraph paragraph, Paragraph target)
    {
        paragraph.Alterations.Add(new SwitchCase(paragraph.Alterations.Count + 1, target.Start));
        Builder.Store(IrType.I32, Storage.AddressOf(paragraph.Alteration), Int(paragraph.Alterations.Count));
    }

    public void ClearExits() => Builder.Fill(Builder.AddressOf(exits), 0, exits.Size, 4);

    public void ClearAlterations()
    {
        foreach (var paragraph in all.Where(each => each.Alterations.Count > 0))
        {
            Builder.Store(IrType.I32, Storage.AddressOf(paragraph.Alteration), Int(0));
        }
    }

    public void Finish(Block afterLast)
    {
        Builder.Jump(Current.End);
        Builder.Position = default;
        Builder.Place(Beginning);
        Builder.Jump((first ?? all[0]).Start);
        foreach (var (i, paragraph) in all.Index())
        {
            Builder.Place(paragraph.Start);
            Dispatch(
                () => Builder.Load(IrType.I32, Storage.AddressOf(paragraph.Alteration)),
                paragraph.Alterations,
                paragraph.Body);
            Builder.Place(paragraph.End);
            Dispatch(
                () => Read(paragraph.ExitOffset),
                paragraph.Returns,
                i + 1 < all.Count ? all[i + 1].Start : afterLast);
        }
    }

    private void Dispatch(Func<Value> selector, List<SwitchCase> cases, Block otherwise)
    {
        if (cases.Count == 0)
        {
            Builder.Jump(otherwise);
        }
        else
        {
            Builder.Switch(selector(), cases, otherwise);
        }
    }

    private int NewWord() => (exits.Size += 4) - 4;

    // Volatile, to keep the words out of registers: each would be live in the whole program.
    private Value Read(int offset) => Builder.Load(IrType.I32, Builder.AddressOf(exits), offset, isVolatile: true);

    private void Write(int offset, Value value) =>
        Builder.Store(IrType.I32, Builder.AddressOf(exits), value, offset, isVolatile: true);
}
