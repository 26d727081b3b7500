using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Compilers.Common;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Output;

/// <summary>A module's symbols: all that it defines, and the imports and private labels that its fixups need.</summary>
internal sealed class SymbolList
{
    public const string DataPointer = "$global$";

    public SymbolList(ModuleState module, Diagnostics diagnostics)
    {
        foreach (Label label in module.Labels)
        {
            Declaration? declaration = label.Declaration;
            bool isImport = declaration?.Symbol.Scope == SymbolScope.Unsatisfied;
            if (declaration is not null && !isImport && !label.IsDefined)
            {
                diagnostics.Error(declaration.Position, $"{label.Name} is not defined in this module");
            }
            else if (IsListedUnused(label))
            {
                IndexOf(label, SymbolType.Code);
            }
        }
    }

    public List<Symbol> Symbols { get; } = [];

    /// <param name="label">What a fixup refers to.</param>
    /// <param name="use">The type of an import that was declared without one.</param>
    public int IndexOf(Label label, SymbolType use)
    {
        if (label.Index == Fixup.NoSymbol)
        {
            Symbols.Add(label.IsDefined ? Definition(label) : Import(label, use));
            label.Index = Symbols.Count - 1;
        }

        return label.Index;
    }

    public int AnchorOf(Section section) =>
        IndexOf(section.Anchor ??= new Label(section.Attributes.Name) { Section = section }, SymbolType.Data);

    private static bool IsListedUnused(Label label) => label switch
    {
        { IsAbsolute: true } => label.Declaration is { Symbol.Scope: not SymbolScope.Unsatisfied },
        { IsDefined: true } => !label.IsPrivate,
        _ => label.Declaration is { IsKept: true } or { Symbol.Type: SymbolType.Storage },
    };

    private static Symbol Import(Label label, SymbolType use)
    {
        // The data pointer and millicode need no .IMPORT.
        Symbol symbol = label.Declaration?.Symbol ?? label.Name switch
        {
            DataPointer => new(label.Name, SymbolType.Data, SymbolScope.Unsatisfied),
            ['$', '$', ..] => new(label.Name, SymbolType.Millicode, SymbolScope.Unsatisfied),
            _ => throw new StatementException($"{label.Name} is neither defined nor imported"),
        };
        return symbol.Type switch
        {
            SymbolType.Null => symbol with { Type = label.Name is ['$', '$', ..] ? SymbolType.Millicode : use },
            SymbolType.Entry or SymbolType.PrimaryProgram or SymbolType.SecondaryProgram =>
                symbol with { Type = SymbolType.Code },
            _ => symbol,
        };
    }

    private static Symbol Definition(Label label)
    {
        Declaration? declaration = label.Declaration is { Symbol.Scope: not SymbolScope.Unsatisfied } own ? own : null;
        Symbol symbol = declaration?.Symbol ?? new Symbol(label.Name, SymbolType.Null, SymbolScope.Local);
        if (label.Section is not { } section)
        {
            return symbol.Type == SymbolType.Module
                ? symbol
                : symbol with { Type = SymbolType.Absolute, Value = (uint)label.Offset };
        }

        symbol = symbol with
        {
            Type = symbol.Type is SymbolType.Null or SymbolType.Absolute
                ? ImpliedType(label, symbol.Scope)
                : symbol.Type,
            Info = section.Index,
            Value = section.Start + (uint)label.Offset,
            IsCommon = section.Attributes.IsCommon && symbol.Scope == SymbolScope.Universal,
            IsDuplicateCommon = symbol.IsDuplicateCommon || section.Attributes.IsDuplicateCommon,
            IsComdat = section.Attributes.IsComdat,
        };
        return symbol.IsCode
            ? symbol with { Value = symbol.Value | (uint)(declaration?.PrivilegeLevel ?? Declaration.UserLevel) }
            : symbol;
    }

    // A plain label in code is DATA, as in HP's and GNU's objects: a CODE symbol's value would hold a privilege level.
    private static SymbolType ImpliedType(Label label, SymbolScope scope) => label.Use switch
    {
        LabelUse.Procedure when !label.IsPrivate => SymbolType.Entry,
        LabelUse.Instruction when scope == SymbolScope.Universal => SymbolType.Entry,
        _ => SymbolType.Data,
    };
}
