namespace Mpex.Som.Tests;

internal static class Modules
{
    public static SomModule WithCode(byte[] code, IReadOnlyList<Fixup> fixups, IReadOnlyList<Symbol> symbols) => new()
    {
        Spaces = [new Space("$TEXT$")],
        Subspaces = [new Subspace("$CODE$", 0) { Data = code, Length = code.Length, Fixups = fixups }],
        Symbols = symbols,
    };

    public static void AssertSame(SomModule expected, SomModule actual)
    {
        Assert.Equal(expected.Spaces, actual.Spaces);
        Assert.Equal(expected.CompilationUnits, actual.CompilationUnits);
        Assert.Equal(expected.Symbols.Select(Flatten), actual.Symbols.Select(Flatten));
        Assert.Equal(expected.Subspaces.Select(Flatten), actual.Subspaces.Select(Flatten));
    }

    private static string Flatten(Symbol symbol) =>
        $"{symbol with { Signature = null }} {symbol.Signature?.Descriptor} {symbol.Signature?.ArgumentCount} "
        + string.Join(' ', symbol.Signature?.Arguments ?? []);

    private static string Flatten(Subspace subspace) =>
        $"{subspace with { Data = default, Fixups = null }} {Convert.ToHexString(subspace.Data.Span)} "
        + string.Join(' ', subspace.Fixups);
}
