namespace Mpex.Shell.Interpreter;

/// <summary>Unwinds as an error does, but prints nothing and leaves the error variables alone.</summary>
/// <param name="isFailure">False for an ESCAPE without a number.</param>
internal sealed class EscapeException(bool isFailure) : Exception
{
    public bool IsFailure { get; } = isFailure;
}
