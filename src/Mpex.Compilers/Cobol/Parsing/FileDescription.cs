using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;

namespace Mpex.Compilers.Cobol.Parsing;

/// <summary>An FD entry.</summary>
internal sealed class FileDescription(TokenCursor tokens, OperandParser operands, SourceProgram program)
{
    public FileDefinition? File { get; private set; }

    public void Parse()
    {
        var indicator = tokens.Next();
        var name = tokens.Name("a file name");
        File = program.Files.Find(file => file.Name == name.Text)
            ?? throw name.Error($"{name} has no SELECT in FILE-CONTROL");
        File.IsDescribed = true;
        if (indicator.Is("SD"))
        {
            throw indicator.Unsupported("SD (a sort file)");
        }

        while (!tokens.Accept("."))
        {
            Clause(File);
        }
    }

    /// <summary>Checks the file once its records are known.</summary>
    public void Finish()
    {
        if (File is null)
        {
            return;
        }

        File.RecordArea.Size = Math.Max(File.RecordArea.Size, File.RecordSize);
        if (File.Records.Count == 0 || File.RecordSize > CobolLimits.RecordSize)
        {
            throw File.Error($"{File.Name} needs a record after its FD, of at most {CobolLimits.RecordSize} bytes");
        }
    }

    private void Clause(FileDefinition file)
    {
        tokens.Skip("IS");
        var word = tokens.Next();
        switch (word.Text)
        {
            case "EXTERNAL":
                file.Control.ExternalName = SourceProgram.LinkNameOf(file.Name);
                file.RecordArea.ExternalName = $"{file.Control.ExternalName}$record";
                break;
            case "GLOBAL":
                file.HasGlobalClause = file.Control.IsGlobal = file.RecordArea.IsGlobal = true;
                break;
            case "RECORD":
                RecordClause(file);
                break;
            case "RECORDING":
                tokens.Skip("MODE", "IS");
                file.IsVariable = !tokens.Expect("F", "V", "U").Is("F");
                break;
            case "LINAGE":
                Linage(file);
                break;
            case "BLOCK" or "LABEL" or "DATA" or "VALUE" or "CODE-SET":
                SkipCommentary();
                break;
            case "REPORT" or "REPORTS":
                throw word.Unsupported("the report writer");
            default:
                tokens.Index -= word.Kind == TokenKind.End ? 0 : 1;
                throw tokens.Expected($"a period or a clause that describes {file.Name}");
        }
    }

    // The file system blocks and labels files itself.
    private void SkipCommentary()
    {
        tokens.Skip("RECORD");
        while (OperandParser.StartsOperand(tokens.Current)
            || tokens.At("CONTAINS", "TO", "RECORDS", "CHARACTERS", "IS", "ARE", "STANDARD", "OMITTED", "OF"))
        {
            tokens.Next();
        }
    }

    // RECORD {CONTAINS [min TO] max | IS VARYING IN SIZE [FROM min] [TO max]} CHARACTERS [DEPENDING ON name]
    private void RecordClause(FileDefinition file)
    {
        tokens.Skip("IS", "CONTAINS");
        file.IsVariable |= tokens.Accept("VARYING");
        tokens.Skip("IN", "SIZE", "FROM");
        file.DeclaredSize = tokens.Current.Kind == TokenKind.Number ? tokens.Integer() : 0;
        if (tokens.Accept("TO"))
        {
            file.DeclaredSize = tokens.Integer();
            file.IsVariable = true;
        }

        tokens.Skip("CHARACTERS");
        if (tokens.Accept("DEPENDING"))
        {
            tokens.Skip("ON");
            file.LengthItem = operands.QualifiedName();
        }
    }

    // LINAGE IS body LINES [WITH FOOTING AT line] [LINES AT TOP top] [LINES AT BOTTOM bottom]
    private void Linage(FileDefinition file)
    {
        tokens.Skip("IS");
        var body = Lines();
        file.Linage = [body, Part("FOOTING", body), Part("TOP", default), Part("BOTTOM", default)];
        var counter =
            DataItem.Register("LINAGE-COUNTER", file.Position, Picture.Integer(9, isSigned: false), file.Control);
        counter.Owner = file;
        counter.Offset = FileDefinition.LinageCounterOffset;
        program.Define(counter);

        LineCount Part(string keyword, LineCount otherwise)
        {
            tokens.Skip("LINES", "WITH", "LINES", "AT");
            if (!tokens.Accept(keyword))
            {
                return otherwise;
            }

            tokens.Skip("AT");
            return Lines();
        }
    }

    private LineCount Lines() => tokens.Current.IsName ? new(0, operands.QualifiedName()) : new(tokens.Integer());
}
