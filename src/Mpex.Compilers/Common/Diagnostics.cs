namespace Mpex.Compilers.Common;

/// <summary>Collects the messages of one compilation, and stops it when errors pile up.</summary>
internal sealed class Diagnostics
{
    public const int MaxErrors = 50;
    public const int MaxWarnings = 200;

    private readonly List<Diagnostic> items = [];
    private int warningCount;

    public IReadOnlyList<Diagnostic> Items => items;

    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    public bool HidesWarnings { get; set; }

    public void Warning(SourcePosition position, string message)
    {
        if (HidesWarnings || warningCount > MaxWarnings)
        {
            return;
        }

        items.Add(++warningCount > MaxWarnings
            ? new Diagnostic(Severity.Warning, default, $"the warnings after these {MaxWarnings} are not shown")
            : new Diagnostic(Severity.Warning, position, message));
    }

    /// <exception cref="CompileAbortedException">This error is one too many.</exception>
    public void Error(SourcePosition position, string message)
    {
        AddError(position, message);
        if (ErrorCount >= MaxErrors)
        {
            throw Fatal(default, $"stopped after {MaxErrors} errors");
        }
    }

    /// <summary>Records an error that ends the compilation: <c>throw diagnostics.Fatal(...)</c>.</summary>
    public CompileAbortedException Fatal(SourcePosition position, string message)
    {
        AddError(position, message);
        return new CompileAbortedException(message);
    }

    /// <summary>Runs one step of a compile. A fault in it is reported, so that the next step can go on.</summary>
    /// <returns>Whether the step had no fault.</returns>
    public bool Attempt(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (SourceErrorException error) when (!error.IsFatal)
        {
            if (!error.IsRepeat)
            {
                Error(error.Position, error.Message);
            }

            return false;
        }
    }

    private void AddError(SourcePosition position, string message)
    {
        items.Add(new Diagnostic(Severity.Error, position, message));
        ErrorCount++;
    }
}

/// <summary>Leaves a compilation whose last error is already recorded. <see cref="Compiler"/> catches it.</summary>
internal sealed class CompileAbortedException(string message) : Exception(message);
