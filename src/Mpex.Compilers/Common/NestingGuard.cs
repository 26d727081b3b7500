using System.Runtime.CompilerServices;

namespace Mpex.Compilers.Common;

/// <summary>
/// Turns runaway recursion over the source into an error. A recursive method opens with
/// <c>using var level = guard.Enter(position);</c>.
/// </summary>
internal sealed class NestingGuard(Diagnostics diagnostics, int limit = NestingGuard.DefaultLimit)
{
    public const int DefaultLimit = 1000;

    private int depth;

    public Level Enter(SourcePosition position)
    {
        if (depth >= limit || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw diagnostics.Fatal(position, $"nested too deeply (the limit is {depth} levels)");
        }

        depth++;
        return new Level(this);
    }

    public readonly struct Level(NestingGuard guard) : IDisposable
    {
        public void Dispose() => guard.depth--;
    }
}
