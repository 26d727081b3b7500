using CsCheck;

namespace Mpex.Testing;

public static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed parameter fixes only the first case.</summary>
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        var random = new PCG(1, 3000);
        for (int done = 0; done < cases; done++)
        {
            check(generator.Generate(random, null, out _));
        }
    }
}
