using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Som;

using Symbol = Mpex.Compilers.Ir.Symbol;

namespace Mpex.Compilers.Cobol.Statements;

// The ways into and out of a program.
//
// The header and each ENTRY take in their parameters, note which entry they are, and go to a shared prologue. That is
// made last. It gives the data its initial values if it must, and goes on to the entry's first statement.
internal sealed class Entries(StatementCompiler compiler) : StatementGroup(compiler)
{
    private readonly List<SwitchCase> starts = [];
    private readonly HashSet<StorageArea> received = [];
    private readonly Block prologue = new();
    private readonly Slot entered = compiler.Context.Builder.NewVariable(IrType.I32);

    /// <summary>Where GOBACK goes.</summary>
    public Block Exit { get; } = new();

    public static Symbol NewSymbol(Token name, ObjectModule module)
    {
        var symbol = module.Ir.Code(SourceProgram.LinkNameOf(name));
        return symbol.IsDefined
            ? throw name.Error($"this source already has a program or an entry named {name.Text}")
            : symbol;
    }

    // ENTRY "name" [USING items]
    public void Entry()
    {
        var name = Tokens.Current.Kind == TokenKind.Text
            ? Tokens.Next()
            : throw Tokens.Expected("the entry's name in quotes");
        var symbol = NewSymbol(name, Context.Module);
        var start = Builder.NewLabel();
        Builder.Jump(start);
        Builder.BeginEntry(symbol, Program.IsMain ? Linkage.SecondaryEntry : Linkage.Exported, IrType.I32);
        Receive(symbol, start);
        Builder.Place(start);
    }

    /// <summary>Parses any USING phrase of the entry that has just begun.</summary>
    public void Receive(Symbol symbol, Block start)
    {
        var parameters = Tokens.Accept("USING")
            ? Tokens.Repeat(Parameter, token => token.IsName || token.Is("BY"))
            : [];
        if (Tokens.At("RETURNING", "GIVING"))
        {
            throw Tokens.Current.Error($"{Tokens.Current} is not supported here; a program returns RETURN-CODE");
        }

        foreach (var area in parameters)
        {
            received.Add(area);
            Builder.Set(Storage.PointerTo(area), Builder.Parameter(IrType.I32));
        }

        if (!Program.IsMain)
        {
            var formal = new Descriptor(PassingMode.Reference, default, default, Program.Settings.LinkageAlignment);
            symbol.Check = new TypeCheck(CallStatements.CheckLevel, default, [.. parameters.Select(_ => formal)]);
            Context.Module.AddSubprogram(symbol);
        }

        Builder.Set(entered, Int(starts.Count));
        Builder.Jump(prologue);
        starts.Add(new SwitchCase(starts.Count, start));
    }

    public void Finish()
    {
        Builder.Place(Exit);
        Leave();
        Builder.Place(prologue);
        Compiler.Paragraphs.ClearExits();
        var state = Storage.AddressOf(Storage.State);
        if (Program.IsMain || Program.IsInitial)
        {
            Initialize();
        }
        else
        {
            When(Builder.IsFalse(Builder.Load(IrType.I32, state)), () =>
            {
                Runtime.Call("REGISTER", state, NameOf(Program), NameOf(Program.Container));
                Initialize();
            });
        }

        Builder.Switch(Builder.Get(entered), starts[1..], starts[0].Target);
        foreach (var (_, use) in Storage.UsedLinkage.Where(pair => !received.Contains(pair.Key)))
        {
            Diagnostics.Error(
                use.Position,
                $"{use.Description} is in the LINKAGE SECTION, but no USING phrase gives it storage");
        }
    }

    private void Initialize()
    {
        Diagnostics.Attempt(new InitialValues(Context).SetAll);
        Compiler.Paragraphs.ClearAlterations();
        if (Tokens.AtProgramStart)
        {
            Runtime.Call("CANCEL_CONTAINED", NameOf(Program));
        }
    }

    private Value NameOf(SourceProgram? program) =>
        Builder.Terminated(program is null ? "" : SourceProgram.LinkNameOf(program.Name));

    private void Leave()
    {
        if (Program.IsMain)
        {
            Runtime.Call("STOP");
        }
        else if (Program.IsInitial && Program.Files.Count > 0)
        {
            Runtime.Call("CLOSE_FILES", Storage.AddressOf(Storage.State));
        }

        Builder.Return(Program.ReturnCode is { } code ? Numbers.Load(Storage.Whole(code)).Value : Int(0));
    }

    private StorageArea Parameter()
    {
        if (Tokens.Accept("BY") && !Tokens.Accept("REFERENCE"))
        {
            throw Tokens.Current.Error("a COBOL program takes its parameters only BY REFERENCE");
        }

        var name = Operands.QualifiedName();
        return Program.Candidates(name.Name.Text, name.Qualifiers)
            .OfType<DataItem>()
            .FirstOrDefault(item => item is { Area.IsLinkage: true, Parent: null })?.Area
            ?? throw name.Name.Error($"{name} must be a level-01 or level-77 item of the LINKAGE SECTION");
    }
}
