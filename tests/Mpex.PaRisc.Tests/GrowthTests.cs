using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Tests;

/// <summary>What a guest can make the host remember about it has an end.</summary>
public class GrowthTests
{
    [Fact]
    public void ABranchProfileStopsGrowing()
    {
        // Each of 1,000 branches goes to each of 500 targets.
        const int branches = 1000, targets = 500;
        CodeSpace code = Machine.Load(new uint[branches]);
        for (uint pair = 0; pair < branches * targets; pair++)
        {
            code.Profile.Note(Machine.Origin + (4 * (pair / targets)), Machine.Origin + (4 * (pair % targets)));
        }

        int kept = Enumerable.Range(0, branches)
            .Sum(i => code.Profile.TargetsOf(Machine.Origin + (4 * (uint)i)).Length);
        Assert.InRange(kept, targets, branches * targets / 2);
    }

    [Fact]
    public void HotLoopsThatOutnumberTheTranslatorsQueueStillRun()
    {
        const int loops = 600, turns = 4000;
        string loop = $"ldi {turns},r1; addib,> -1,r1,.+0; ldo 1(r3),r3;";
        using var machine = new Machine(Engine.Tiered, string.Concat(Enumerable.Repeat(loop, loops)));

        machine.RunToBreak();

        Assert.Equal((uint)(loops * turns), machine.Cpu[3]);
    }
}
