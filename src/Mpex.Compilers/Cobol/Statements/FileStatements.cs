using System.Text;
using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

// The statements on sequential files.
//
// Each routine of the run-time library returns the I-O status as a number. One of 10 or more that the statement does
// not handle goes to a USE procedure. With neither that nor a FILE STATUS item, it ends the program.
internal sealed class FileStatements(StatementCompiler compiler) : StatementGroup(compiler)
{
    private const int EndOfFile = 10;
    private const int NewPage = -1;

    private static readonly Phrase AtEnd = new("AT", ["END"]);
    private static readonly Phrase EndOfPage = new("AT", ["END-OF-PAGE", "EOP"]);
    private static readonly string[] Modes = ["INPUT", "OUTPUT", "I-O", "EXTEND"];

    private readonly Dictionary<FileDefinition, Paragraph> fileProcedures = [];
    private readonly Dictionary<OpenMode, Paragraph> modeProcedures = [];

    // USE AFTER STANDARD {ERROR | EXCEPTION} PROCEDURE ON {files | mode}
    public void Use()
    {
        if (!Tokens.Accept("AFTER"))
        {
            throw Tokens.Current.Unsupported(
                Tokens.At("FOR", "DEBUGGING") ? "USE FOR DEBUGGING" : $"USE {Tokens.Current}");
        }

        Tokens.Skip("STANDARD");
        Tokens.Expect("ERROR", "EXCEPTION");
        Tokens.Skip("PROCEDURE", "ON");
        var section = Compiler.Paragraphs.Current;
        if (Tokens.At(Modes))
        {
            modeProcedures[Mode()] = section;
        }
        else
        {
            Tokens.Repeat(Operands.File, token => token.IsName).ForEach(file => fileProcedures[file] = section);
        }
    }

    // OPEN {mode files}...
    public void Open()
    {
        do
        {
            var mode = Mode();
            do
            {
                Open(Operands.File(), mode);
                RefuseTapePhrases();
            }
            while (Tokens.Current.IsName);
        }
        while (Tokens.At(Modes));
    }

    // CLOSE {file [WITH LOCK]}...
    public void Close()
    {
        do
        {
            var file = Operands.File();
            RefuseTapePhrases();
            Conclude(file, Runtime.Ask("CLOSE", Control(file), Flag(Tokens.AcceptAfter("WITH", "LOCK"))));
        }
        while (Tokens.Current.IsName);
    }

    // READ file NEXT RECORD [INTO item] [AT END statements] [NOT AT END statements]
    public void Read()
    {
        var file = Operands.File();
        Tokens.Skip("NEXT", "RECORD");
        var into = Tokens.Accept("INTO") ? Operands.Identifier() : null;
        var status = Runtime.Ask("READ", Control(file), Storage.AddressOf(file.RecordArea));
        var done = Builder.NewLabel();
        Report(file, status);
        if (At(AtEnd, isNegated: false))
        {
            When(Builder.Compare(Condition.Equal, status, EndOfFile), () =>
            {
                Handler(AtEnd, isNegated: false);
                Builder.Jump(done);
            });
        }

        Recover(file, status, done);
        var length = Builder.Load(IrType.I32, Control(file), FileDefinition.LengthOffset);
        if (file.LengthItem is { } lengthItem)
        {
            Moves.Move(
                new NumberValue(Storage.Named(lengthItem), Arithmetic.OfWord(length)),
                Storage.Named(lengthItem));
        }

        if (into is not null && file.Records is [var first, ..])
        {
            // A lone elementary record moves by its category; all others move as a group.
            var target = Storage.Locate(into, isReceiving: true);
            if (file.Records is [{ Category: Category.Numeric }])
            {
                Moves.Move(Storage.Whole(first), target);
            }
            else
            {
                Moves.Copy(
                    new Text(Storage.AddressOf(file.RecordArea), length),
                    target.Text,
                    target.Item is { IsJustified: true });
            }
        }

        Handler(AtEnd, isNegated: true);
        Builder.Place(done);
        Tokens.Skip("END-READ");
    }

    // WRITE record [FROM operand] [{BEFORE | AFTER} ADVANCING {n LINES | PAGE | mnemonic}] [AT END-OF-PAGE statements]
    public void Write()
    {
        var (file, record) = Record();
        bool advances = Tokens.At("BEFORE", "AFTER");
        bool isBefore = advances && Tokens.Next().Is("BEFORE");
        var lines = advances ? Lines() : Int(1);
        var status = Runtime.Ask("WRITE", Control(file), record.Address, record.Length, lines, Flag(isBefore));
        var done = Builder.NewLabel();
        Report(file, status);
        Recover(file, status, done);
        if (AtEither(EndOfPage) && file.Linage is null)
        {
            throw Tokens.Current.Error($"END-OF-PAGE needs a LINAGE clause in the FD of {file.Name}");
        }

        Handlers(EndOfPage, Builder.Load(IrType.I32, Control(file), FileDefinition.EndOfPageOffset));
        Builder.Place(done);
        Tokens.Skip("END-WRITE");
    }

    // REWRITE record [FROM operand]
    public void Rewrite()
    {
        var (file, record) = Record();
        Conclude(file, Runtime.Ask("REWRITE", Control(file), record.Address, record.Length));
        Tokens.Skip("END-REWRITE");
    }

    private OpenMode Mode() => OpenMode.Input + Array.IndexOf(Modes, Tokens.Expect(Modes).Text);

    private Value Control(FileDefinition file) => Storage.AddressOf(file.Control);

    private void RefuseTapePhrases()
    {
        if (Tokens.At("REEL", "UNIT", "REVERSED", "NO") || Tokens.AtPair("WITH", "NO"))
        {
            throw Tokens.Current.Unsupported(Tokens.At("WITH", "NO") ? "NO REWIND" : $"{Tokens.Current}");
        }
    }

    // The words are a struct description of sysfiles/cobol/file.h.
    private void Open(FileDefinition file, OpenMode mode)
    {
        var name = file.DesignatorItem is { } item
            ? Moves.BytesOf(Storage.Named(item))
            : Runtime.Literal(Encoding.Latin1.GetBytes($"{file.Designator} "));
        var linage = (file.Linage ?? new LineCount[4]).Select(lines =>
            lines.Item is { } held ? Arithmetic.Integer(Storage.Named(held)) : Int(lines.Constant));
        var owner = file.Control.ExternalName is null ? Storage.AddressOf(Storage.State) : Runtime.Null;
        Value[] flags = [Flag(file.IsVariable), Flag(file.IsLineSequential), Flag(file.IsOptional)];
        var description = Runtime.Words([Int(file.RecordSize), .. flags, Int(file.Limit), owner, .. linage]);
        Conclude(file, Runtime.Ask("OPEN", Control(file), Int((int)mode), name.Address, name.Length, description));
    }

    private (FileDefinition File, Text Record) Record()
    {
        var name = Tokens.Current;
        if (Program.Find(name) is FileDefinition)
        {
            throw name.Error($"{name} is a file; this statement takes the name of one of its records");
        }

        var record = Operands.Identifier();
        var file = record.Item.Owner as FileDefinition ?? throw name.Error($"{name} is not a record of a file");
        if (Tokens.Accept("FROM"))
        {
            Moves.Move(Operands.Operand(), record);
        }

        var text = Storage.Locate(record).Text;
        var length = file.LengthItem is { } item ? Arithmetic.Integer(Storage.Named(item)) : text.Length;
        return (file, text with { Length = length });
    }

    private Value Lines()
    {
        Tokens.Skip("ADVANCING");
        var device = (Program.Find(Tokens.Current) as Mnemonic)?.Device;
        if (Tokens.At("PAGE") || device is Device.TopOfPage or Device.NoSpacing)
        {
            Tokens.Next();
            return Int(device == Device.NoSpacing ? 0 : NewPage);
        }

        var count = Arithmetic.Integer(Operands.Operand());
        Tokens.Accept("LINE", "LINES");
        return count;
    }

    private void Conclude(FileDefinition file, Value status)
    {
        var done = Builder.NewLabel();
        Report(file, status);
        Recover(file, status, done);
        Builder.Place(done);
    }

    private void Report(FileDefinition file, Value status)
    {
        if (file.Status is { } name)
        {
            var item = Storage.Named(name);
            Moves.Copy(Numbers.Digits(new Number(status, 0, 99), 0, 2), Storage.Locate(item).Text);
        }
    }

    /// <summary>Goes to <paramref name="afterError"/> if the statement failed, once that has been dealt with.</summary>
    private void Recover(FileDefinition file, Value status, Block afterError) =>
        When(Builder.Compare(Condition.GreaterOrEqual, status, EndOfFile), () =>
        {
            if (fileProcedures.TryGetValue(file, out var own))
            {
                Perform(own, afterError);
                return;
            }

            foreach (var (mode, section) in modeProcedures)
            {
                var present = Builder.Load(IrType.I32, Control(file), FileDefinition.ModeOffset);
                When(Builder.Compare(Condition.Equal, present, (int)mode), () => Perform(section, afterError));
            }

            if (file.Status is null)
            {
                var name = Builder.Terminated(file.Name);
                Runtime.Call("FILE_FAIL", [.. Builder.SourceLine(), Control(file), name, status]);
            }

            Builder.Jump(afterError);
        });

    private void Perform(Paragraph section, Block after)
    {
        Compiler.Paragraphs.Perform(section, section);
        Builder.Jump(after);
    }
}
