namespace Mpex.Kernel.Processes;

/// <summary>How an intrinsic ended: CCG, CCL or CCE, with the values that CCODE returns.</summary>
internal enum ConditionCode
{
    Greater = 0,
    Less = 1,
    Equal = 2,
}
