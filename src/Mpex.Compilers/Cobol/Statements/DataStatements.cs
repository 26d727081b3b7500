using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;

namespace Mpex.Compilers.Cobol.Statements;

internal sealed class DataStatements(StatementCompiler compiler) : StatementGroup(compiler)
{
    // MOVE [CORRESPONDING] source TO items
    public void Move()
    {
        if (Tokens.Accept("CORRESPONDING", "CORR"))
        {
            var group = Operands.Identifier();
            Tokens.Expect("TO");
            foreach (var (from, to) in Operands.Identifiers().SelectMany(target => Correspondence.Pairs(group, target)))
            {
                Moves.Move(from, to);
            }

            return;
        }

        var source = Storage.Fix(Operands.Operand());
        Tokens.Expect("TO");
        Operands.Identifiers().ForEach(target => Moves.Move(source, target));
    }

    // INITIALIZE items [REPLACING {category DATA BY operand}...]
    public void Initialize()
    {
        var targets = Operands.Identifiers();
        var position = targets[0].Position;
        Func<Category, Expression?> valueFor = Tokens.Accept("REPLACING")
            ? Replacements().GetValueOrDefault
            : category => category is Category.Numeric or Category.NumericEdited
                ? TextLiteral.Zeros(position)
                : TextLiteral.Spaces(position);
        targets.ForEach(target =>
            new InitialValues(Context).Initialize(Storage.Locate(target, isReceiving: true), valueFor));
    }

    public void Set()
    {
        switch (Program.Find(Tokens.Current))
        {
            case ConditionName:
                SetConditions();
                break;
            case Mnemonic:
                SetSwitches();
                break;
            case null when Tokens.AtPair("ADDRESS", "OF"):
                throw Tokens.Current.Unsupported("ADDRESS OF");
            default:
                SetIndexes();
                break;
        }
    }

    private Dictionary<Category, Expression> Replacements()
    {
        string[] words = ["ALPHABETIC", "ALPHANUMERIC", "ALPHANUMERIC-EDITED", "NUMERIC", "NUMERIC-EDITED"];
        var values = new Dictionary<Category, Expression>();
        do
        {
            var category = Category.Alphabetic + Array.IndexOf(words, Tokens.Expect(words).Text);
            Tokens.Skip("DATA");
            Tokens.Expect("BY");
            values[category] = Operands.Operand();
        }
        while (Tokens.At(words));
        return values;
    }

    // SET conditions TO TRUE
    private void SetConditions()
    {
        do
        {
            var name = Operands.QualifiedName();
            var condition = Program.Resolve<ConditionName>(name, "a condition name");
            var variable = Operands.Subscripted(condition.Variable, name.Name);
            if (condition.Values is [var first, ..])
            {
                Moves.Move(first.Low, variable);
            }
        }
        while (Tokens.Current.IsName);
        Tokens.Expect("TO");
        Tokens.Expect("TRUE");
    }

    // SET {switches TO {ON | OFF}}...
    private void SetSwitches()
    {
        do
        {
            var switches = Tokens.Repeat(Switch, token => token.IsName);
            Tokens.Expect("TO");
            var isOn = Flag(Tokens.Expect("ON", "OFF").Is("ON"));
            switches.ForEach(number => Runtime.Call("SET_SWITCH", Int(number), isOn));
        }
        while (Tokens.Current.IsName);
    }

    private int Switch()
    {
        var name = Operands.QualifiedName();
        return Program.Resolve<Mnemonic>(name, "a switch") is { Device: Device.Switch } found
            ? found.Switch
            : throw name.Name.Error($"{name} is not a switch");
    }

    // SET items {TO | UP BY | DOWN BY} operand
    private void SetIndexes()
    {
        var targets = Tokens.Repeat(Operands.NumericIdentifier, token => token.IsName);
        var word = Tokens.Expect("TO", "UP", "DOWN");
        Tokens.Skip("BY");
        var operand = Operands.NumericOperand();
        var value = new NumberValue(operand, Arithmetic.Evaluate(operand));
        foreach (var target in targets)
        {
            Moves.Move(
                word.Is("TO") ? value : new Operation(word.Is("UP") ? Operator.Add : Operator.Subtract, target, value),
                target);
        }
    }
}
