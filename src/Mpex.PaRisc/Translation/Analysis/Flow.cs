using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;

namespace Mpex.PaRisc.Translation.Analysis;

/// <summary>How an instruction affects the flow of control in a region.</summary>
internal static class Flow
{
    extension(in Decoded instruction)
    {
        public bool IsBranch => instruction.Operation is >= Operation.Branch and <= Operation.BitBranch;

        public bool IsIndirect => instruction.Operation is >= Operation.BranchRegister and <= Operation.BranchExternal;

        public bool IsCall =>
            instruction is { Operation: Operation.Branch or Operation.BranchExternal, T: not Decoded.Discard };

        /// <summary>For an instruction that is no branch.</summary>
        public bool MayNullify => instruction.Operation switch
        {
            Operation.FloatTest => true,
            Operation.FloatCompare => false,
            _ => instruction.Condition != Condition.Never && !instruction.Has(Traits.TrapsOnCondition),
        };

        public bool NeedsInterpreter => instruction.Operation switch
        {
            Operation.Illegal or Operation.Privileged or Operation.Break or Operation.Gate => true,
            Operation.MoveFromControl => instruction.Immediate != State.ShiftAmountRegister,

            // These set the floating-point status, which a region makes assumptions about.
            Operation.FloatIdentify => true,
            Operation.LoadFloat => instruction.T == 0,
            _ => false,
        };

        /// <summary>How often it has branched or nullified, from 0 to 1; even odds if it has not run.</summary>
        public double DivertedShare => instruction.IsBranch || instruction.MayNullify
            ? (instruction.Diversions + 0.5) / (instruction.Count + 1.0)
            : 0;
    }
}
