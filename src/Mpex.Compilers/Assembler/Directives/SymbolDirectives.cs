using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Directives;

/// <summary>The directives that define and declare names.</summary>
internal static class SymbolDirectives
{
    /// <summary>.EXPORT, .IMPORT and .PARAM.</summary>
    public static void Declare(Statement statement, SymbolScope scope)
    {
        Label label = statement.Module.LabelNamed(statement.Scanner.Name());
        Declaration declaration = SymbolOptions.Read(statement, new Symbol(label.Name, SymbolType.Null, scope));

        // What defines the name has the last word over what only imports it, and an export over a .PARAM.
        Symbol? earlier = label.Declaration?.Symbol;
        bool yields = earlier is not null && (earlier.Type == SymbolType.Storage || earlier.IsCommon
            || earlier.Scope > scope || (earlier.Scope == scope && declaration.Symbol.Type == SymbolType.Null));
        label.Declaration = yields ? label.Declaration : declaration;
    }

    public static void Storage(Statement statement)
    {
        Label label = statement.Module.Claim(NameOperand(statement));
        bool hasSize = !statement.Scanner.AtEndOfStatement && statement.Scanner.Current != ',';
        var symbol = new Symbol(label.Name, SymbolType.Storage, SymbolScope.Unsatisfied)
        {
            // GCC asks for 0 bytes for an empty structure.
            Value = hasSize ? (uint)Math.Max(1, statement.Parser.Constant(0, Section.MaxLength)) : sizeof(int),
        };
        label.Declaration = SymbolOptions.Read(statement, symbol);
    }

    public static void Equate(Statement statement)
    {
        string name = NameOperand(statement);
        if (statement.Parser.ExplicitRegister() is { Exists: true } register)
        {
            statement.Module.Names.Registers[name] = register;
            return;
        }

        Value value = statement.Parser.Expression();
        if (!value.IsConstant && value is not { Plus.Section: not null, Minus: null })
        {
            throw new StatementException($"the value of {name} needs something that is not defined yet");
        }

        Label label = statement.Module.Claim(name);
        if (value.Plus is { } place)
        {
            label.Section = place.Section;
            label.Offset = place.Offset + value.Constant;
            label.Use = place.Use;
        }
        else
        {
            label.IsAbsolute = true;
            label.Offset = statement.Module.Names.Constants[name] = value.Selector.Apply(value.Constant);
        }
    }

    public static void NameRegister(Statement statement) =>
        statement.Module.Names.Registers[NameOperand(statement)] =
            statement.Parser.AnyRegister() is { Exists: true } register
                ? register
                : throw statement.Scanner.Unexpected("a register");

    // HP puts the name in the label field; GNU also takes it as the first operand.
    private static string NameOperand(Statement statement)
    {
        if (statement.Name is { } label)
        {
            return label;
        }

        string name = statement.Scanner.Word().ToString();
        return name != "" && statement.Scanner.Accept(',') ? name : statement.RequireName();
    }
}
