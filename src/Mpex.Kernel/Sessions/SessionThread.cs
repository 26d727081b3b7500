namespace Mpex.Kernel.Sessions;

/// <summary>Each session and job runs on a thread of its own, with the same stack on every host.</summary>
public static class SessionThread
{
    /// <summary>Room for a compiler at its nesting limit, under nested command files and programs.</summary>
    private const int StackBytes = 64 << 20;

    public static Task<T> Run<T>(Func<T> work)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(Body, StackBytes) { IsBackground = true, Name = "session" }.Start();
        return done.Task;

        void Body()
        {
            try
            {
                done.SetResult(work());
            }
            catch (Exception error)
            {
                done.SetException(error);
            }
        }
    }
}
