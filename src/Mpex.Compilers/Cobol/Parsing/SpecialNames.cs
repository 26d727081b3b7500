using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;

namespace Mpex.Compilers.Cobol.Parsing;

/// <summary>The clauses of the SPECIAL-NAMES paragraph.</summary>
internal sealed class SpecialNames(TokenCursor tokens, OperandParser operands, SourceProgram program)
{
    private const int CharacterCount = 256;
    private const int SwitchCount = 16;

    public void ParseClause()
    {
        var word = tokens.Next();
        switch (word.Text)
        {
            case "ALPHABET":
                Define(Alphabet(tokens.Name("the name of an alphabet")));
                break;
            case "CLASS":
                var name = tokens.Name("the name of a class");
                tokens.Skip("IS");
                Define(new CharacterClass(
                    name,
                    tokens.Repeat(Range, OperandParser.StartsLiteral).SelectMany(range => range)));
                break;
            case "SYMBOLIC":
                SymbolicCharacters();
                break;
            case "CURRENCY":
                tokens.Skip("SIGN", "IS");
                program.Currency = (char)Character();
                break;
            case "DECIMAL-POINT":
                tokens.Skip("IS");
                tokens.Expect("COMMA");
                program.DecimalPoint = ',';
                break;
            case "CONDITION-CODE":
                var code = MnemonicName();
                program.ConditionCode = DataItem.Register(code.Text, code.Position, Picture.Integer(1, isSigned: true));
                program.Define(program.ConditionCode);
                program.Records.Add(program.ConditionCode);
                break;
            case "SYSIN" or "SYSOUT" or "CONSOLE":
                Define(new Mnemonic(MnemonicName(), Device.Terminal));
                break;
            case "TOP" or "C01":
                Define(new Mnemonic(MnemonicName(), Device.TopOfPage));
                break;
            case "NO":
                tokens.Skip("SPACE", "CONTROL");
                Define(new Mnemonic(MnemonicName(), Device.NoSpacing));
                break;
            case ['S', 'W', .. var digits] when byte.TryParse(digits, out byte number) && number < SwitchCount:
                Switch(number);
                break;
            default:
                throw word.Unsupported($"the special name {word}");
        }
    }

    // Contained programs see all of these.
    private void Define(Definition definition)
    {
        definition.HasGlobalClause = true;
        program.Define(definition);
    }

    private Token MnemonicName()
    {
        tokens.Skip("IS");
        return tokens.Name("a mnemonic name");
    }

    private void Switch(int number)
    {
        if (!tokens.At("ON", "OFF"))
        {
            Define(new Mnemonic(MnemonicName(), Device.Switch, number));
        }

        while (tokens.At("ON", "OFF"))
        {
            bool isOn = tokens.Next().Is("ON");
            tokens.Skip("STATUS", "IS");
            Define(new SwitchStatus(tokens.Name("a condition name"), number, isOn));
        }
    }

    private void SymbolicCharacters()
    {
        tokens.Skip("CHARACTERS");
        do
        {
            var names = tokens.Repeat(() => tokens.Name("the name of a character"), token => token.IsName);
            tokens.Skip("IS", "ARE");
            names.ForEach(name => Define(new SymbolicCharacter(name, Character())));
        }
        while (tokens.Current.IsName && !(tokens.Peek(1).Is("IS") && tokens.Peek(2).IsName));
        if (tokens.At("IN"))
        {
            throw tokens.Current.Unsupported("SYMBOLIC CHARACTERS IN an alphabet");
        }
    }

    private Alphabet Alphabet(Token name)
    {
        tokens.Skip("IS");
        var places = new List<List<byte>>();
        if (tokens.At("EBCDIC", "EBCDIK"))
        {
            throw tokens.Current.Unsupported($"the alphabet {tokens.Current}");
        }

        if (!tokens.Accept("NATIVE", "STANDARD-1", "STANDARD-2"))
        {
            do
            {
                places.AddRange(Range().Select(c => new List<byte> { c }));
                while (tokens.Accept("ALSO"))
                {
                    places[^1].Add(Character());
                }
            }
            while (OperandParser.StartsLiteral(tokens.Current));
        }

        var listed = places.SelectMany(place => place).ToList();
        if (listed.Distinct().Count() != listed.Count)
        {
            throw name.Error($"the alphabet {name} names a character twice");
        }

        places.AddRange(
            Enumerable.Range(0, CharacterCount).Select(c => (byte)c).Except(listed).Select(c => new List<byte> { c }));
        byte[] ranks = new byte[CharacterCount];
        foreach (var (rank, place) in places.Index())
        {
            place.ForEach(c => ranks[c] = (byte)rank);
        }

        return new Alphabet(name, ranks, places[0][0], places[^1][^1]);
    }

    // literal [THRU literal]
    private byte[] Range()
    {
        if (!tokens.Peek(1).IsAny("THRU", "THROUGH"))
        {
            return Characters();
        }

        int first = Character();
        tokens.Next();
        int last = Character();
        return [.. Enumerable.Range(0, Math.Abs(last - first) + 1).Select(i =>
            (byte)(first + (i * Math.Sign(last - first))))];
    }

    private byte Character()
    {
        var token = tokens.Current;
        return Characters() is [var only] ? only : throw token.Error("this literal must be one character");
    }

    /// <summary>A number stands for the character at that place in ASCII, counted from 1.</summary>
    private byte[] Characters() => operands.Literal() switch
    {
        TextLiteral text => text.Bytes,
        NumberLiteral { Scale: 0, Unscaled: >= 1 and <= CharacterCount } number => [(byte)(number.Unscaled - 1)],
        var other => throw other.Error($"the number of a character must be from 1 to {CharacterCount}"),
    };
}
