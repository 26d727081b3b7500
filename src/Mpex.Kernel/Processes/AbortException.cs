namespace Mpex.Kernel.Processes;

/// <summary>Aborts the process that is being served. The cause is the line after "****".</summary>
internal sealed class AbortException(string cause) : Exception(cause);
