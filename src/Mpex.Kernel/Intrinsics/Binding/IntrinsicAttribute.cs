namespace Mpex.Kernel.Intrinsics.Binding;

/// <summary>
/// Makes a method an intrinsic. Its signature is the one declaration that kernel, NL.PUB.SYS, compilers and HELP
/// read: integers travel by value; <see cref="Ref{T}"/> and <see cref="GuestBytes"/> by address; a nullable type or a
/// default value marks what may be omitted; an <see cref="ItemList"/> takes the rest.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class IntrinsicAttribute(string name, string summary) : Attribute
{
    public string Name { get; } = name;

    /// <summary>One sentence for HELP.</summary>
    public string Summary { get; } = summary;

    /// <summary>
    /// Above 0, the intrinsic is extensible: a hidden first argument counts the others, at least this many.
    /// </summary>
    public int Extensible { get; init; }

    /// <summary>The most pairs that its <see cref="ItemList"/> may have.</summary>
    public int MaxItemPairs { get; init; }
}

/// <summary>The address is a long pointer: a space id and an offset.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class LongAttribute : Attribute;

/// <summary>The bytes may be of any type, not only characters.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class AnyTypeAttribute : Attribute;
