namespace Mpex.Som;

/// <summary>The type information of a symbol's extension records.</summary>
/// <param name="Descriptor">The variable's type, or the procedure's and its result's.</param>
public sealed record Signature(TypeDescriptor Descriptor)
{
    public byte ArgumentCount { get; init; }

    public byte MinimumArguments { get; init; }

    public byte MaximumArguments { get; init; }

    /// <summary>One for each argument at check level 3. A file keeps none below that level.</summary>
    public IReadOnlyList<TypeDescriptor> Arguments { get; init; } = [];

    internal TypeDescriptor ArgumentOrWildcard(int index) => index < Arguments.Count ? Arguments[index] : default;
}
