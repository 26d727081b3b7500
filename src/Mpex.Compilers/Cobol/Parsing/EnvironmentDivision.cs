using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Parsing;

internal sealed class EnvironmentDivision(
    TokenCursor tokens,
    OperandParser operands,
    SourceProgram program,
    Diagnostics diagnostics)
{
    private Token? collatingSequence;

    private bool AtParagraphEnd => tokens.AtProgramEnd
        || tokens.Peek(1).IsAny("DIVISION", "SECTION")
        || tokens.At("SOURCE-COMPUTER", "OBJECT-COMPUTER", "SPECIAL-NAMES", "FILE-CONTROL", "I-O-CONTROL");

    public void Parse()
    {
        if (!tokens.AcceptHeader("ENVIRONMENT", "DIVISION"))
        {
            return;
        }

        tokens.AcceptHeader("CONFIGURATION", "SECTION");

        // Programs have these in any order.
        while (tokens.At("SOURCE-COMPUTER", "OBJECT-COMPUTER", "SPECIAL-NAMES"))
        {
            Paragraph("SOURCE-COMPUTER", ComputerClause);
            Paragraph("OBJECT-COMPUTER", ComputerClause);
            Paragraph("SPECIAL-NAMES", new SpecialNames(tokens, operands, program).ParseClause);
        }

        if (collatingSequence is not null)
        {
            program.CollatingSequence =
                program.Resolve<Alphabet>(new QualifiedName(collatingSequence, []), "an alphabet");
        }

        tokens.AcceptHeader("INPUT-OUTPUT", "SECTION");
        Paragraph("FILE-CONTROL", Select);
        Paragraph("I-O-CONTROL", SameArea);
    }

    private void Paragraph(string name, Action clause)
    {
        if (!tokens.AcceptHeader(name))
        {
            return;
        }

        while (!AtParagraphEnd)
        {
            if (!tokens.Accept(".") && !diagnostics.Attempt(clause))
            {
                tokens.SkipSentence();
            }
        }
    }

    // Of all that these paragraphs say, only the collating sequence matters.
    private void ComputerClause()
    {
        if (tokens.Next().Is("SEQUENCE"))
        {
            tokens.Skip("IS");
            collatingSequence = tokens.Name("the name of an alphabet");
        }
    }

    private void Select()
    {
        tokens.Expect("SELECT");
        bool isOptional = tokens.Accept("OPTIONAL");
        var file = new FileDefinition(tokens.Name("a file name")) { IsOptional = isOptional };
        program.Define(file);
        program.Files.Add(file);
        while (!tokens.Accept("."))
        {
            SelectClause(file);
        }

        if (file.Designator == "" && file.DesignatorItem is null)
        {
            diagnostics.Error(file.Position, $"{file.Name} needs an ASSIGN clause");
        }
    }

    private void SelectClause(FileDefinition file)
    {
        if (tokens.Accept("ASSIGN"))
        {
            Assign(file);
        }
        else if (tokens.AcceptAfter("FILE", "STATUS"))
        {
            tokens.Skip("IS");
            file.Status = operands.QualifiedName();
        }
        else if (tokens.Accept("RESERVE"))
        {
            tokens.Next();
            tokens.Skip("ALTERNATE", "AREA", "AREAS");
        }
        else if (tokens.Accept("PADDING") || tokens.AcceptPair("RECORD", "DELIMITER"))
        {
            tokens.Skip("CHARACTER", "IS");
            tokens.Next();
        }
        else
        {
            tokens.Skip("ORGANIZATION", "ACCESS", "MODE", "IS");
            file.IsLineSequential |= tokens.Accept("LINE");
            file.IsVariable |= file.IsLineSequential;
            if (tokens.At("INDEXED", "RELATIVE", "RANDOM", "DYNAMIC"))
            {
                throw tokens.Current.Error($"{tokens.Current} files are not supported, only SEQUENTIAL ones");
            }

            if (!tokens.Accept("SEQUENTIAL"))
            {
                throw tokens.Expected("a clause of SELECT or a period");
            }
        }
    }

    // ASSIGN TO "designator[,class[,mode[,device[,size]]]]" [USING item]
    private void Assign(FileDefinition file)
    {
        const int sizeField = 4;
        tokens.Skip("TO");
        if (!tokens.At("USING"))
        {
            var target = tokens.Current.Kind == TokenKind.Text ? tokens.Next() : tokens.Name("a file designator");
            string[] fields = target.Text.Split(',', StringSplitOptions.TrimEntries);
            file.Designator = fields[0];
            file.Limit = int.TryParse(fields.ElementAtOrDefault(sizeField), out int limit) ? limit : 0;
        }

        if (tokens.Accept("USING"))
        {
            file.DesignatorItem = operands.QualifiedName();
        }
    }

    private void SameArea()
    {
        if (!tokens.Accept("SAME"))
        {
            throw tokens.Current.Unsupported($"{tokens.Current} in I-O-CONTROL");
        }

        bool sharesRecords = tokens.Accept("RECORD");
        tokens.Skip("AREA", "FOR");
        var files = tokens.Repeat(operands.File, token => token.IsName);
        if (sharesRecords)
        {
            files.ForEach(file => file.RecordArea = files[0].RecordArea);
        }
    }
}
