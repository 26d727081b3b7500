using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Directives;

/// <summary>The directives that choose where code and data go.</summary>
internal static class SpaceDirectives
{
    private const int CounterCount = 4;

    public static void Space(Statement statement)
    {
        string name = statement.Scanner.Name().ToString();
        SpaceState state = statement.Module.EnterSpace(name switch
        {
            "0" => StandardSubspaces.Text,
            "1" => StandardSubspaces.Private,
            _ => name,
        });
        while (statement.NextKeyword() is { } keyword)
        {
            Space space = state.Attributes;
            state.Attributes = keyword switch
            {
                "SORT" => space with { SortKey = (byte)statement.Setting(0, byte.MaxValue) },
                "SPNUM" => space with { Number = statement.Setting(0, int.MaxValue) },
                "PRIVATE" => space with { IsPrivate = true },
                "UNLOADABLE" => space with { IsLoadable = false },
                "NOTDEFINED" => space with { IsDefined = false },
                _ => throw SymbolOptions.Unknown(keyword),
            };
        }
    }

    public static void Subspace(Statement statement) =>
        ReadAttributes(statement, statement.Module.EnterSubspace(statement.Scanner.Name().ToString()));

    public static void NewSubspace(Statement statement) =>
        ReadAttributes(statement, statement.Module.EnterNewSubspace(statement.Scanner.Name().ToString()));

    public static void Locality(Statement statement)
    {
        string name = statement.Scanner.Name().ToString();
        SpaceState text = statement.Module.EnterSpace(StandardSubspaces.Text);
        statement.Module.EnterNewSubspace(
            text, StandardSubspaces.DefaultIn(text.Attributes, name) with { IsCodeOnly = true });
    }

    public static void CommonBlock(Statement statement)
    {
        string name = statement.RequireName();
        ModuleState module = statement.Module;
        var symbol = new Symbol(name, SymbolType.Data, SymbolScope.Universal) { IsCommon = true };
        Declaration declaration = SymbolOptions.Read(statement, symbol);
        SpaceState data = module.EnterSpace(StandardSubspaces.Private);
        module.EnterNewSubspace(data, StandardSubspaces.DefaultIn(data.Attributes, name) with
        {
            IsCommon = true,
            IsDuplicateCommon = declaration.Symbol.IsDuplicateCommon,
        });
        module.DefineHere(name).Declaration = declaration;
    }

    public static void LocationCounter(Statement statement)
    {
        int number = statement.Scanner.AtEndOfStatement ? 0 : (int)statement.Parser.Constant(0, CounterCount - 1);
        ModuleState module = statement.Module;
        if (module.Procedure is not null)
        {
            throw new StatementException(".LOCCT cannot stand inside a procedure");
        }

        Section first = module.Section;
        if (first.Counters is null)
        {
            first.Counters = new Section[CounterCount];
            for (int i = 0; i < CounterCount; i++)
            {
                first.Counters[i] = i == 0 ? first : new(first.Space, first.Attributes, module.Names)
                {
                    Counters = first.Counters,
                    IsZero = first.IsZero,
                };
            }
        }

        module.Enter(first.Counters[number]);
    }

    private static void ReadAttributes(Statement statement, Section section)
    {
        while (statement.NextKeyword() is { } keyword)
        {
            Subspace subspace = section.Attributes;
            section.IsZero |= keyword == "ZERO";
            section.Attributes = keyword switch
            {
                "QUAD" => subspace with { Quadrant = (byte)statement.Setting(0, 3) },
                "ALIGN" => subspace with { Alignment = DataDirectives.Alignment(statement.Setting(1, int.MaxValue)) },
                "ACCESS" => subspace with { Access = (byte)statement.Setting(0, 0x7F) },
                "SORT" => subspace with { SortKey = (byte)statement.Setting(0, byte.MaxValue) },
                "CODE_ONLY" => subspace with { IsCodeOnly = true },
                "COMMON" => subspace with { IsCommon = true },
                "DUP_COMM" => subspace with { IsDuplicateCommon = true },
                "COMDAT" => subspace with { IsComdat = true },
                "FIRST" => subspace with { IsFirst = true },
                "FROZEN" => subspace with { IsInitiallyFrozen = true },
                "LOCK" or "RESIDENT" => subspace with { IsMemoryResident = true },
                "UNLOADABLE" => subspace with { IsLoadable = false },
                "ZERO" => subspace,
                _ => throw SymbolOptions.Unknown(keyword),
            };
        }
    }
}
