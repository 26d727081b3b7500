using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Parsing;

/// <summary>The sections of the DATA DIVISION, and the hierarchy that level numbers give to their entries.</summary>
internal sealed class DataDivision(
    TokenCursor tokens,
    OperandParser operands,
    SourceProgram program,
    Diagnostics diagnostics)
{
    private const int ConditionLevel = 88;
    private const int DeepestLevel = 49;

    private readonly DataClauses clauses = new(tokens, operands, program);
    private readonly RecordLayout layout = new(program, diagnostics);
    private DataItem? unfinishedRecord;
    private DataItem? lastRecord;
    private DataItem? lastItem;

    public void Parse()
    {
        if (tokens.AcceptHeader("DATA", "DIVISION"))
        {
            Sections();
        }

        foreach (var file in program.Files.Where(file => !file.IsDescribed))
        {
            diagnostics.Error(file.Position, $"{file.Name} has no FD in the FILE SECTION");
        }
    }

    private void Sections()
    {
        if (tokens.AcceptHeader("FILE", "SECTION"))
        {
            while (tokens.At("FD", "SD"))
            {
                File();
            }
        }

        if (tokens.AcceptHeader("WORKING-STORAGE", "SECTION"))
        {
            Entries(file: null);
        }

        if (tokens.AcceptHeader("LINKAGE", "SECTION"))
        {
            program.HasLinkageSection = true;
            Entries(file: null);
        }

        if (tokens.Peek(1).Is("SECTION"))
        {
            throw tokens.At("FILE", "WORKING-STORAGE", "LINKAGE")
                ? tokens.Current.Error("the sections come once each, in the order FILE, WORKING-STORAGE, LINKAGE")
                : tokens.Current.Unsupported($"the {tokens.Current} SECTION");
        }
    }

    private void File()
    {
        var description = new FileDescription(tokens, operands, program);
        if (!diagnostics.Attempt(description.Parse))
        {
            tokens.SkipSentence();
        }

        Entries(description.File);
        diagnostics.Attempt(description.Finish);
    }

    private void Entries(FileDefinition? file)
    {
        lastRecord = lastItem = null;
        while (!tokens.AtProgramEnd && !tokens.At("FD", "SD") && !tokens.Peek(1).IsAny("SECTION", "DIVISION"))
        {
            if (!tokens.Accept(".") && !diagnostics.Attempt(() => Entry(file)))
            {
                SkipEntry();
            }
        }

        FinishRecord();
    }

    // After a missing period the next entry is still worth reading.
    private void SkipEntry()
    {
        bool startsLine = tokens.Current.Position.Line != tokens.Peek(-1).Position.Line;
        if (!startsLine || !(tokens.Current.IsUnsignedInteger || tokens.Peek(1).IsAny("SECTION", "DIVISION")))
        {
            tokens.SkipSentence();
        }
    }

    private void Entry(FileDefinition? file)
    {
        var number = tokens.Current.IsUnsignedInteger ? tokens.Next() : throw tokens.Expected("a level number");
        switch (int.TryParse(number.Text, out int level) ? level : 0)
        {
            case ConditionLevel:
                Condition(tokens.Name("a condition name"));
                break;
            case DataItem.RenamesLevel:
                FinishRecord();
                Renames(tokens.Name("a data name"));
                break;
            case (>= 1 and <= DeepestLevel) or DataItem.IndependentLevel:
                Item(number, level, file);
                break;
            default:
                throw number.Error("a level number is from 01 to 49, or 66, 77 or 88");
        }
    }

    private void Item(Token number, int level, FileDefinition? file)
    {
        bool isNamed = !tokens.Accept("FILLER") && !tokens.At(".") && !DataClauses.StartsClause(tokens.Current);
        var name = isNamed ? tokens.Name("a data name") : number with { Text = DataItem.Filler };
        bool isRecord = level is 1 or DataItem.IndependentLevel;
        var parent = isRecord ? null : ParentFor(number, level);
        var item = new DataItem(name.Text, name.Position, level)
        {
            Owner = (Definition?)parent ?? file,
            Area = parent?.Area ?? file?.RecordArea ?? new StorageArea { IsLinkage = program.HasLinkageSection },
            Usage = parent?.Usage ?? Usage.Display,
            Sign = parent?.Sign ?? default,
            IsFaulty = true,
        };
        var before = isRecord ? lastRecord : parent!.Children.LastOrDefault();
        if (isRecord)
        {
            FinishRecord();
            unfinishedRecord = lastRecord = item;
            program.Records.Add(item);
            file?.Records.Add(item);
        }

        parent?.Children.Add(item);
        lastItem = item;
        program.Define(item);
        clauses.Parse(item, before);
        item.IsFaulty = false;
    }

    private DataItem ParentFor(Token number, int level)
    {
        var parent = lastItem?.Lineage().FirstOrDefault(item => item.Level < level);
        if (parent is null || unfinishedRecord is null)
        {
            throw number.Error($"level {number} must be part of a level-01 record");
        }

        if (parent.Children is [.., var sibling] && sibling.Level != level)
        {
            diagnostics.Warning(
                number.Position,
                $"level {number} matches no earlier level; it is taken as {sibling.Level:00}");
        }

        return parent;
    }

    // 88 name VALUE literal [THRU literal] ...
    private void Condition(Token name)
    {
        var variable = lastItem ?? throw name.Error("a level-88 entry must follow a data item");
        var condition = new ConditionName(name, variable) { Owner = variable };
        program.Define(condition);
        tokens.Expect("VALUE", "VALUES");
        tokens.Skip("IS", "ARE");
        do
        {
            condition.Values.Add((operands.Literal(), tokens.Accept("THRU", "THROUGH") ? operands.Literal() : null));
        }
        while (!tokens.Accept("."));
    }

    // 66 name RENAMES first [THRU last]
    private void Renames(Token name)
    {
        var record = lastRecord ?? throw name.Error("a level-66 entry must follow a record");
        tokens.Expect("RENAMES");
        var first = PartOf(record);
        var last = tokens.Accept("THRU", "THROUGH") ? PartOf(record) : null;
        if (last is not null && (last.Offset < first.Offset || last.Offset + last.Size < first.Offset + first.Size))
        {
            throw name.Error($"{last.Name} must come after {first.Name}");
        }

        lastItem = new DataItem(name.Text, name.Position, DataItem.RenamesLevel)
        {
            Owner = record,
            Area = record.Area,
            Offset = first.Offset,
            Size = (last ?? first).Offset + (last ?? first).Size - first.Offset,
            Picture = last is null ? first.Picture : null,
            Usage = last is null ? first.Usage : Usage.Display,
            Sign = first.Sign,
            IsJustified = last is null && first.IsJustified,
            IsBlankWhenZero = first.IsBlankWhenZero,
        };
        program.Define(lastItem);
        tokens.Expect(".");
    }

    private DataItem PartOf(DataItem record)
    {
        var name = operands.QualifiedName();
        var parts = program.Candidates(name.Name.Text, name.Qualifiers).OfType<DataItem>();
        return parts.FirstOrDefault(item => item.Lineage().Contains(record) && item.Tables.Count == 0)
            ?? throw name.Name.Error($"{name} is not a part of {record.Name} outside its tables");
    }

    private void FinishRecord()
    {
        if (unfinishedRecord is { } record)
        {
            unfinishedRecord = null;
            layout.Arrange(record);
        }
    }
}
