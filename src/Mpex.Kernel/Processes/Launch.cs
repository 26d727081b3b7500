using Mpex.Files;
using Mpex.Kernel.Loading;
using Mpex.Kernel.Sessions;
using Mpex.Loader;

namespace Mpex.Kernel.Processes;

/// <summary>What RUN and CREATEPROCESS say about a new process. What is absent comes from the program file.</summary>
public sealed record Launch(Designator Program)
{
    public string? EntryName { get; init; }

    /// <summary>XL=. It wins over <see cref="Search"/>.</summary>
    public IReadOnlyList<string>? Libraries { get; init; }

    /// <summary>LIB=.</summary>
    public LibrarySearch? Search { get; init; }

    public string? UnsatName { get; init; }

    public bool WithoutPrivilege { get; init; }

    public string Info { get; init; } = "";

    public int Parm { get; init; }

    public int? StackSize { get; init; }

    public int? HeapSize { get; init; }

    /// <summary>Opens the files and plans the load. Nothing runs.</summary>
    /// <exception cref="FileSystemException">The program file is missing, or may not be executed.</exception>
    /// <exception cref="NotLoadableException">It is no program file.</exception>
    public PlannedLaunch Plan(Session session) => session.Files.InSnapshot(() =>
    {
        var files = new ProgramFiles(session, Program);
        var request = new LoadRequest(files.Program)
        {
            Libraries = Libraries ?? (Search is { } search ? files.LibrariesFor(search) : null),
            EntryName = EntryName,
            UnsatName = UnsatName,
            WithoutPrivilege = WithoutPrivilege,
            IsBatch = session.IsJob,
        };
        return new PlannedLaunch(this, files, ProgramLoader.Plan(request, files));
    });
}

/// <summary>A launch whose files are open and whose load is planned, perhaps with errors.</summary>
public sealed class PlannedLaunch
{
    internal PlannedLaunch(Launch launch, ProgramFiles files, LoadPlan plan) =>
        (Launch, Files, Plan) = (launch, files, plan);

    public ProgramFiles Files { get; }

    public LoadPlan Plan { get; }

    internal Launch Launch { get; }
}

public sealed class LoadFailedException(params IReadOnlyList<LoadError> errors) : Exception(string.Join('\n', errors))
{
    public IReadOnlyList<LoadError> Errors { get; } = errors;
}
