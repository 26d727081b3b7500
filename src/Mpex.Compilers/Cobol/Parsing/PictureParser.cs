using System.Text;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Parsing;

// PICTURE strings.
//
// The string is first made into runs of one symbol, in which the decimal point is always '.', the currency sign '$',
// CR 'C' and DB 'D'. In the mask of a numeric edited item, the first symbol of a floating string becomes 'f' and the
// others, which are digit positions, 'F'.
internal sealed class PictureParser(Token token, SourceProgram program)
{
    private readonly List<(char Symbol, int Count)> runs = [];

    public Picture Parse()
    {
        ReadRuns();
        if (HasOnly("A"))
        {
            return new Picture(Category.Alphabetic, Count("A"));
        }

        if (Count("AX") == 0)
        {
            return HasOnly("9SVP") ? Numeric() : NumericEdited();
        }

        if (HasOnly("AX9"))
        {
            return new Picture(Category.Alphanumeric, Count("AX9"));
        }

        Require(HasOnly("AX9B0/"), "A and X go only with 9, B, 0 and /");
        return new Picture(Category.AlphanumericEdited, Count("AX9B0/")) { Mask = Expanded() };
    }

    private void ReadRuns()
    {
        string text = token.Text;
        long total = 0;
        Require(text.Length <= CobolLimits.PictureLength, $"it has more than {CobolLimits.PictureLength} characters");
        for (int at = 0; at < text.Length;)
        {
            bool isPair = text.AsSpan(at).StartsWith("CR") || text.AsSpan(at).StartsWith("DB");
            char symbol = isPair ? text[at] : Normalized(text[at]);
            at += isPair ? 2 : 1;
            int count = 1;
            if (at < text.Length && text[at] == '(')
            {
                int close = text.IndexOf(')', at);
                Require(
                    close > 0 && int.TryParse(text[(at + 1)..close], out count) && count > 0,
                    "a count must be a number above 0");
                at = close + 1;
            }

            total += count;
            Require(total <= CobolLimits.ItemSize, $"it describes more than {CobolLimits.ItemSize} bytes");
            runs.Add((symbol, count));
        }
    }

    private char Normalized(char c) => c switch
    {
        _ when c == char.ToUpperInvariant(program.Currency) => '$',
        '.' or ',' => c == program.DecimalPoint ? '.' : ',',
        _ => "AX9SVPZ*+-B0/".Contains(c) ? c : throw Invalid($"'{c}' is no picture symbol"),
    };

    private Picture Numeric()
    {
        string symbols = Expanded();
        Require(symbols.LastIndexOf('S') <= 0, "S must come first, and only once");
        return WithDigits(
            new Picture(Category.Numeric, Count("9")) { IsSigned = symbols[0] == 'S' },
            symbols.TrimStart('S'));
    }

    private Picture NumericEdited()
    {
        string symbols = Expanded();
        Require(Count("S") == 0, "an edited item shows its sign with +, -, CR or DB, not with S");
        char floating = "$+-".FirstOrDefault(c => Count($"{c}") > 1, ' ');
        if (floating != ' ')
        {
            int first = symbols.IndexOf(floating);
            symbols = $"{symbols[..first]}f{symbols[(first + 1)..].Replace(floating, 'F')}";
        }

        Require("Z*F".Count(symbols.Contains) <= 1, "only one of Z, * and a floating symbol may replace zeros");
        Require(symbols.Count("+-CD".Contains) + (floating is '+' or '-' ? 1 : 0) <= 1, "it has more than one sign");
        Require(!symbols.SkipWhile(c => c != '9').Any("Z*F".Contains), "zeros cannot be replaced to the right of a 9");
        Require(!symbols[..^1].Any("CD".Contains), "CR and DB must come last");
        var picture = new Picture(Category.NumericEdited, symbols.Length - Count("VP") + Count("CD"))
        {
            IsSigned = Count("+-CD") > 0,
            Floating = floating,
            Mask = symbols.Replace("P", ""),
        };
        return WithDigits(picture, symbols);
    }

    private Picture WithDigits(Picture picture, string symbols)
    {
        string shape = string.Concat(symbols.Where("9Z*FPV.".Contains).Select(c => c switch
        {
            'P' => 'P',
            'V' or '.' => 'V',
            _ => '9',
        }));
        int digits = shape.Count(c => c == '9');
        int places = Count("P");
        Require(Count("V.") <= 1, "it has more than one decimal point");
        Require(digits > 0, "it has no digit position");
        Require(digits + places <= CobolLimits.Digits, $"it has more than {CobolLimits.Digits} digits");
        int scale = shape.Contains('V') ? shape.Length - shape.IndexOf('V') - 1 : 0;
        if (places > 0)
        {
            string scaling = new('P', places);
            bool leads = shape.TrimStart('V') == scaling + new string('9', digits);
            Require(
                leads || shape.TrimEnd('V') == new string('9', digits) + scaling,
                "P must stand at one end of the digits");
            scale = leads ? digits + places : -places;
        }

        return picture with { Digits = digits, Scale = scale };
    }

    private string Expanded()
    {
        Require(runs.Sum(run => run.Count) <= CobolLimits.EditedSize, "it is too long for a numeric or edited item");
        var text = new StringBuilder();
        runs.ForEach(run => text.Append(run.Symbol, run.Count));
        return text.ToString();
    }

    private int Count(string symbols) => runs.Where(run => symbols.Contains(run.Symbol)).Sum(run => run.Count);

    private bool HasOnly(string symbols) => runs.All(run => symbols.Contains(run.Symbol));

    private void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw Invalid(problem);
        }
    }

    private SourceErrorException Invalid(string problem) => token.Error($"this PICTURE is not valid: {problem}");
}
