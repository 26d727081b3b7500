namespace Mpex.Kernel.Sessions;

/// <summary>Undoes a change to a session at the end of a using block.</summary>
public readonly struct Scope(Action undo) : IDisposable
{
    public void Dispose() => undo?.Invoke();
}
