using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Loader;
using Mpex.Som;

namespace Mpex.Kernel.Loading;

/// <summary>Which of the libraries named XL a load takes, as RUN's LIB= says.</summary>
public enum LibrarySearch
{
    System,
    Account,
    Group,
}

/// <summary>A file that is not of the kind that a load needs, or is damaged.</summary>
public sealed class NotLoadableException(string message) : Exception(message);

/// <summary>A program file and the libraries around it, opened on a session's authority.</summary>
public sealed class ProgramFiles : ILibrarySource
{
    private const Capabilities OnlyForMpeNames = Capabilities.PM | Capabilities.MR | Capabilities.DS;

    /// <summary>A process holds its files in the host's memory, and may ask for thousands of them.</summary>
    private const long MostBytes = 512 << 20;

    private readonly Session session;
    private readonly FilePath programPath;
    private readonly HashSet<string> opened = [];
    private long bytesOpened;

    /// <exception cref="FileSystemException">The file is missing, or may not be executed.</exception>
    /// <exception cref="NotLoadableException">It is no program file.</exception>
    internal ProgramFiles(Session session, Designator program)
    {
        this.session = session;
        var label = session.Files.Check(program, AccessMode.Execute);
        programPath = label.Path;
        Program = Load(program, label, FileCodes.NmPrg);
    }

    public LoadFile Program { get; }

    /// <summary>The libraries of LIB=. One that does not exist is passed over.</summary>
    internal IReadOnlyList<string> LibrariesFor(LibrarySearch search)
    {
        string?[] groups = search switch
        {
            LibrarySearch.Group => [programPath.Group, "PUB"],
            LibrarySearch.Account => ["PUB"],
            _ => [],
        };
        return
        [
            .. from name in groups.OfType<string>().Distinct().Select(name => $"XL.{name}.{programPath.Account}")
               where programPath.Account is not null && session.Files.Find(Designator.Actual(name)) is not null
               select name,
        ];
    }

    public LoadFile Open(string name)
    {
        // No equation and no temporary file may stand in for a system library.
        var designator = SystemLibraries.Include(name.ToUpperInvariant())
            ? Designator.Actual(name, FileDomain.Permanent)
            : new Designator(name) { Beside = programPath };
        try
        {
            return Load(designator, session.Files.Check(designator, AccessMode.Execute), FileCodes.NmXl);
        }
        catch (FileSystemException refusal)
        {
            throw new LibraryUnavailableException(refusal.FileName ?? name, refusal.Message);
        }
        catch (NotLoadableException refusal)
        {
            throw new LibraryUnavailableException(session.Files.Resolve(designator).ToString(), refusal.Message);
        }
    }

    /// <summary>The name that the loader knows a file by, whether or not the file exists.</summary>
    public string Qualify(string name)
    {
        try
        {
            return session.Files.Resolve(new Designator(name) { Beside = programPath }).ToString();
        }
        catch (FileSystemException)
        {
            return name;
        }
    }

    private LoadFile Load(Designator name, FileLabel label, int code)
    {
        if (label.Code != code)
        {
            string found = label.Code == 0 ? "0" : FileCodes.Mnemonic(label.Code);
            throw new NotLoadableException($"its file code is {found}, not {FileCodes.Mnemonic(code)}.");
        }

        Count(label);
        try
        {
            var library = session.System.Code.Read(label, () => session.Files.Read(name, AccessMode.Execute));
            return library.Contents.IsExecutable
                ? new LoadFile(label.Path.ToString(), library, (ProgramCapabilities)CapabilitiesOf(label))
                : throw new NotLoadableException("it holds a relocatable library.");
        }
        catch (SomFormatException damage)
        {
            throw new NotLoadableException($"it is corrupt: {damage.Message}.");
        }
    }

    /// <summary>A library that is asked for again is the one that the process has, and counts once.</summary>
    private void Count(FileLabel label)
    {
        if (opened.Contains(label.Path.Hfs))
        {
            return;
        }

        if (bytesOpened + label.Size > MostBytes)
        {
            throw new NotLoadableException($"a program and its libraries may have {MostBytes >> 20} MB together.");
        }

        opened.Add(label.Path.Hfs);
        bytesOpened += label.Size;
    }

    private Capabilities CapabilitiesOf(FileLabel label)
    {
        var user = session.Files.Identity.Capabilities | CapabilitySets.GroupDefault;
        var held = label switch
        {
            { Domain: FileDomain.Temporary } => user,
            { Path: { IsMpe: true } path } => session.Files.Accounts.GetGroup(path.Group!, path.Account!).Capabilities,
            _ => user & ~OnlyForMpeNames,
        };

        // PS is a user's capability that LINK may name; no group can hold it.
        return (held & CapabilitySets.Program) | (Capabilities)ProgramCapabilities.PS;
    }
}
