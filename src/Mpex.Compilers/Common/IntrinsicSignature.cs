namespace Mpex.Compilers.Common;

/// <summary>What an intrinsic's parameter or result holds.</summary>
public enum IntrinsicType
{
    Void,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    Real32,
    Real64,

    /// <summary>An array of characters.</summary>
    Bytes,

    /// <summary>A buffer or record of any type.</summary>
    Any,
}

public enum IntrinsicPassing
{
    Value,

    /// <summary>By a 32-bit address.</summary>
    Reference,

    /// <summary>By a 64-bit address: space, then offset.</summary>
    LongReference,
}

/// <summary>An omitted parameter is passed as <paramref name="Default"/> if by value, else as a nil address.</summary>
public sealed record IntrinsicParameter(
    string Name,
    IntrinsicType Type,
    IntrinsicPassing Passing,
    bool IsOptional = false,
    long Default = 0);

/// <summary>How to call a system intrinsic, as the kernel declares it.</summary>
public sealed record IntrinsicSignature(string Name, IntrinsicType Result, IReadOnlyList<IntrinsicParameter> Parameters)
{
    /// <summary>
    /// Set for an extensible intrinsic: the fewest parameters that a call passes. A hidden first argument
    /// then tells how many it does pass.
    /// </summary>
    public int? ExtensibleCount { get; init; }

    /// <summary>
    /// How many pairs may follow the parameters, each an item number by value and an item by reference.
    /// The hidden count includes both members of each pair.
    /// </summary>
    public int MaxItemPairs { get; init; }

    /// <summary>The parameter that takes this argument, item pairs included; null past the last.</summary>
    internal IntrinsicParameter? ParameterAt(int index)
    {
        int extra = index - Parameters.Count;
        if (extra < 0)
        {
            return Parameters[index];
        }

        if (extra >= 2 * MaxItemPairs)
        {
            return null;
        }

        return extra % 2 == 0
            ? new IntrinsicParameter("itemnum", IntrinsicType.Int32, IntrinsicPassing.Value, IsOptional: true)
            : new IntrinsicParameter("item", IntrinsicType.Any, IntrinsicPassing.Reference, IsOptional: true);
    }
}
