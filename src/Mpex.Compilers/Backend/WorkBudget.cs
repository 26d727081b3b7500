namespace Mpex.Compilers.Backend;

// Keeps a pass's time in line with the size of the procedure.
//
// Following one variable through the blocks where it lives is cheap, but a thousand variables that each live through a
// thousand blocks cost a million steps. A pass therefore counts its steps, and a variable that it cannot afford stays
// in memory. With that many alive at once, few of them would have had a register.
internal sealed class WorkBudget(int procedureSize)
{
    private const int StepsForAnyProcedure = 500_000;
    private const int StepsPerUnitOfSize = 16;
    private const int StepsForAnyVariable = 32;

    private long remaining = StepsForAnyProcedure + ((long)StepsPerUnitOfSize * procedureSize);

    /// <summary>Lets the next variable have a few steps, whatever those before it took.</summary>
    public void BeginVariable() => remaining = Math.Max(remaining, StepsForAnyVariable);

    public bool TrySpend(int steps) => (remaining -= steps) >= 0;
}
