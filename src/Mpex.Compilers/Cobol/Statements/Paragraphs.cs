using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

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
    private readonly Dictionary<(string Name, string? Section), List<Paragraph>> bySection = [];
    private readonly Slot words = compiler.Context.Builder.NewSlot(4, 4);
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
                bySection.TryAdd((paragraph.Name, paragraph.Section?.Name), []);
                bySection[(paragraph.Name, paragraph.Section?.Name)].Add(paragraph);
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
        var named = bySection.GetValueOrDefault((name.Text, qualifier ?? (Current.Section ?? Current).Name))
            ?? (qualifier is null ? byName.GetValueOrDefault(name.Text) : null);
        return named switch
        {
            [var only] => only,
            null => throw name.Error($"there is no paragraph or section {name}"),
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
        WriteWord(kept, ReadWord(last.ExitOffset));
        WriteWord(last.ExitOffset, Int(last.Returns.Count));
        Builder.Jump(from.Start);
        Builder.Place(back);
        WriteWord(last.ExitOffset, ReadWord(kept));
    }

    public void Alter(Paragraph paragraph, Paragraph target)
    {
        paragraph.Alterations.Add(new SwitchCase(paragraph.Alterations.Count + 1, target.Start));
        Builder.Store(IrType.I32, Storage.AddressOf(paragraph.Alteration), Int(paragraph.Alterations.Count));
    }

    public void ClearExits() => Builder.Fill(Builder.AddressOf(words), 0, words.Size, 4);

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
                () => ReadWord(paragraph.ExitOffset),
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

    /// <summary>The offset of a new word in the frame, for a value that must outlast a PERFORM.</summary>
    public int NewWord() => (words.Size += 4) - 4;

    // Volatile, to keep the words out of registers: each would be live in the whole program.
    public Value ReadWord(int offset) =>
        Builder.Load(IrType.I32, Builder.AddressOf(words), offset, isVolatile: true);

    public void WriteWord(int offset, Value value) =>
        Builder.Store(IrType.I32, Builder.AddressOf(words), value, offset, isVolatile: true);
}
