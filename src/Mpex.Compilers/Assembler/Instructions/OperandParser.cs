using Mpex.Compilers.Assembler.Syntax;
using Mpex.PaRisc.Instructions;

namespace Mpex.Compilers.Assembler.Instructions;

/// <summary>An operand as it is written: a register or a value, then perhaps <c>(space,base)</c>.</summary>
internal struct WrittenOperand
{
    public int Start;
    public Register Register;

    /// <summary>The register has no %, so it may be a label that is defined later.</summary>
    public string? BareName;
    public Value Value;
    public bool HasValue;
    public int? Space;
    public int? Base;
}

internal static class OperandParser
{
    // operand: [register | expression] [( [space ,] base )]
    public static WrittenOperand Parse(Statement statement)
    {
        Scanner scanner = statement.Scanner;
        ExpressionParser parser = statement.Parser;
        scanner.Peek();
        var operand = new WrittenOperand { Start = scanner.Position };
        if (!StartsAddress(scanner, parser))
        {
            operand.Register = parser.ExplicitRegister();
            if (!operand.Register.Exists && parser.BareRegister() is { Exists: true } bare)
            {
                operand.Register = bare;
                operand.BareName = scanner.TextFrom(operand.Start).TrimEnd().ToString();
            }

            operand.HasValue = !operand.Register.Exists;
            operand.Value = operand.HasValue ? parser.Expression() : default;
        }

        if (scanner.Accept('('))
        {
            ParseAddress(statement, ref operand);
        }

        return operand;
    }

    private static bool StartsAddress(Scanner scanner, ExpressionParser parser)
    {
        int start = scanner.Position;
        bool found =
            scanner.Accept('(') && (parser.AnyRegister().Exists || (scanner.Accept('0') && scanner.Accept(',')));
        scanner.Position = start;
        return found;
    }

    private static void ParseAddress(Statement statement, ref WrittenOperand operand)
    {
        Register register = RegisterOrNumber(statement.Parser);
        if (statement.Scanner.Accept(','))
        {
            operand.Space = NumberOf(register, OperandKind.SpaceRegister, "a space register");
            register = RegisterOrNumber(statement.Parser);
        }

        if (register == Register.PreviousStackPointer)
        {
            int frameSize = statement.Module.Procedure?.GeneratedFrameSize
                ?? throw new StatementException("%previous_sp has no value before .ENTER");
            operand.Value = operand.Value with { Constant = operand.Value.Constant - frameSize };
            register = Register.Named("sp");
        }

        operand.Base = NumberOf(register, OperandKind.GeneralRegister, "a general register");
        statement.Scanner.Expect(')');
    }

    private static Register RegisterOrNumber(ExpressionParser parser) =>
        parser.AnyRegister() is { Exists: true } register
            ? register
            : new Register(OperandKind.None, (int)parser.Constant(0, 31));

    private static int NumberOf(Register register, OperandKind kind, string wanted) =>
        !register.Exists || register.Kind == kind
            ? register.Number
            : throw new StatementException($"expected {wanted}");
}
