using Mpex.Shell.Interpreter.Expressions;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Tests.Interpreter;

public class ExpressionTests(ScratchSession scratch) : IClassFixture<ScratchSession>
{
    [Theory]
    [InlineData("2 + 3 * 4 - (1 + 1)", "12")]
    [InlineData("2 ^ 3 ^ 2", "512")]
    [InlineData("-2 ^ 2", "4")]
    [InlineData("0 ^ 0", "1")]
    [InlineData("-79 / 10", "-7")]
    [InlineData("-7 MOD 3", "2")]
    [InlineData("7 MOD -3", "-2")]
    [InlineData("%17 + $1f + #10", "56")]
    [InlineData("$FFFFFFFF", "-1")]
    [InlineData("-2147483648", "-2147483648")]
    [InlineData("7 BAND 13 BOR 8", "13")]
    [InlineData("1 LSL 2 + 1", "8")]
    [InlineData("-1 LSR 28", "15")]
    [InlineData("1 CSR 1 = BNOT $7FFFFFFF", "TRUE")]
    [InlineData("'ba' > 'abcd' and 'abc' >= 'abc' and 'a' <> 'A'", "TRUE")]
    [InlineData("NOT 1 = 2 AND TRUE XOR FALSE", "TRUE")]
    [InlineData("TRUE OR NOSUCH", "TRUE")]
    [InlineData("BOUND(NOSUCH) AND NOSUCH > 1", "FALSE")]
    [InlineData("BOUND(1 + 2)", "TRUE")]
    [InlineData("FATAL2 - WARN", "16386")]
    [InlineData("'abcb' - 'b' + \"'\"\"\"", "acb'\"")]
    [InlineData("MAX(1, 9, 3) + MIN(4, ABS(-2))", "11")]
    [InlineData("HEX(255) + OCTAL(8) + DECIMAL(-3)", "$FF%10-3")]
    [InlineData("TYPEOF(1) + 10 * TYPEOF('a)') + 100 * TYPEOF(1 = 1) + TYPEOF(@.pub) + TYPEOF()", "321")]
    [InlineData("ANYPARM(it's (all) text)", "it's (all) text")]
    [InlineData("LFT('abc', 9) + RHT('abc', 2) + RHT('abcde', -4)", "abcbcde")]
    [InlineData("STR('abcde', 2, 3) + STR('abcde', 2, -3) + STR('abc', 9, 1)", "bcdbc")]
    [InlineData("LTRIM('  a ') + RTRIM('bxyxy', 'xy')", "a b")]
    [InlineData("RPT('ab', -2)", "baba")]
    [InlineData("POS('.', 'FILE.GRP.ACCT') * 10 + POS('.', 'FILE.GRP.ACCT', -1) + POS('x', '')", "59")]
    [InlineData("REPL('aaabcaab', 'aa', 'X') + REPL('abab', 'a', '', -1)", "XabcXbabb")]
    [InlineData("CHR(ORD('A') + 1) + DWNS('C') + UPS('d')", "BcD")]
    [InlineData("ALPHA('ab') AND NUMERIC('12') AND ALPHANUM('a1') AND NOT NUMERIC('')", "TRUE")]
    [InlineData("PMATCH('f[a-c]@#', 'fbxx7')", "TRUE")]
    [InlineData("EDIT('abcdefg', '>dd') + EDIT('abc', ' iX')", "abcdeaXbc")]
    [InlineData("WORD('  one  two', , 2) + WORD('a.b.c', '.', -1) + WORD('a,,b', , 2)", "twoc")]
    [InlineData("WORD('ab , cd', , 1, STOP) + DECIMAL(STOP)", "ab4")]
    [InlineData("XWORD('a.b.c', '.') + '/' + XWORD('a.b.c', '.', -1)", "b.c/a.b")]
    [InlineData("WORDCNT('a b;c') * 10 + DELIMPOS('ab,c;d', , 2)", "35")]
    [InlineData("BASENAME('a.b.c') + BASENAME('/x/y.sl', '.sl') + DIRNAME('/x/y') + DIRNAME('f.g')", "Ay/x/SYS/G")]
    [InlineData("FQUALIFY('f') + ' ' + FQUALIFY('./f')", "F.PUB.SYS /SYS/PUB/f")]
    [InlineData("FSYNTAX('a@.b') + ' ' + FSYNTAX('./a') + ' ' + FSYNTAX('1a')", "MPE;WILD POSIX ERROR=54")]
    [InlineData("FINFO('no such', 'exists')", "FALSE")]
    [InlineData("JINFO(0, 'user')", "MANAGER")]
    public void GivesTheValue(string expression, string expected) => Assert.Equal(expected, Evaluate(expression));

    [Theory]
    [InlineData("1 + 'a'", 9804, 4)]
    [InlineData("1 AND TRUE", 9804, 0)]
    [InlineData("1 / (2 - 2)", 9805, 2)]
    [InlineData("2147483647 + 1", 9806, 11)]
    [InlineData("2 ^ 31", 9806, 2)]
    [InlineData("1 2", 9800, 2)]
    [InlineData("(1", 9800, 2)]
    [InlineData("'open", 8206, 0)]
    [InlineData("1 + FROB(2)", 9802, 4)]
    [InlineData("LEN('a', 'b')", 9803, 0)]
    [InlineData("LFT('a')", 9803, 0)]
    [InlineData("STR('a', 0, 1)", 9807, 9)]
    [InlineData("RPT('ab', 2000000000)", 8105, 0)]
    [InlineData("FINFO('NOSUCH', 'EOF')", 9808, 6)]
    public void PointsAtTheError(string expression, int number, int column)
    {
        var error = Assert.ThrowsAny<CommandException>(() => Evaluate(expression));
        Assert.Equal((number, column), (error.Report.Number, error.Column.Value));
    }

    [Theory]
    [InlineData("(")]
    [InlineData("-")]
    [InlineData("ABS(")]
    public void RefusesDeepNesting(string opener) => Assert.Equal(
        9801, Assert.Throws<CommandException>(() => Evaluate(string.Concat(Enumerable.Repeat(opener, 1000))))
            .Report.Number);

    private string Evaluate(string expression) =>
        ExpressionParser.Evaluate(new Argument(expression, 0), scratch.Session).ToString();
}
