using Mpex.Compilers.Common;
using Mpex.Files;
using Mpex.Linker.Libraries;
using Mpex.Shell.Messages;
using Mpex.Som;

namespace Mpex.Shell.Compiling;

/// <summary>Where a compile puts its modules: an object file, or a relocatable library.</summary>
internal sealed class ObjectDestination
{
    private readonly FileSystem files;
    private readonly Designator name;
    private readonly FileLabel? existing;

    /// <summary>Refuses a file of any other kind, so that a slip such as CCXL SRC,SRC loses nothing.</summary>
    public ObjectDestination(FileSystem files, Designator name)
    {
        this.files = files;
        this.name = name;
        existing = files.Resolve(name).System == SystemFile.None ? files.Find(name) : null;
        if (existing is { Code: not (FileCodes.NmObj or FileCodes.NmRl) })
        {
            throw CompileMessage.NotAnObjectFile.Error(existing.Path);
        }
    }

    public bool IsLibrary => existing?.Code == FileCodes.NmRl;

    public void Write(CompileResult result, string sourceName)
    {
        if (!IsLibrary && result.Target == ObjectTarget.ObjectFile)
        {
            files.Write(name, FileLayout.Binary(FileCodes.NmObj), ObjectFile.Write(result.Modules));
        }
        else if (existing is null || IsLibrary)
        {
            files.Atomically(() => AddToLibrary(result, sourceName));
        }
        else
        {
            throw CompileMessage.NotALibrary.Error(existing.Path);
        }
    }

    private void AddToLibrary(CompileResult result, string sourceName)
    {
        try
        {
            var library = ReadLibrary();
            var names = result.Modules.Select(module => module.Name).ToHashSet();
            var replaced = library.Members.Where(member => result.Target == ObjectTarget.EmptyLibrary || names.Contains(member.Name));
            var builder = new LibraryBuilder(library.Without(replaced), replace: false);
            foreach (var module in result.Modules)
            {
                builder.Add(new LibraryMember(module), sourceName);
            }

            files.Write(name, FileLayout.Binary(FileCodes.NmRl), LibraryFile.Write(builder.Build()));
        }
        catch (SomFormatException damage)
        {
            throw CompileMessage.DamagedLibrary.Error(files.Resolve(name), damage.Message);
        }
        catch (LibraryException refusal)
        {
            throw new CommandException(Describe(refusal));
        }
    }

    // BUILD name;CODE=NMRL makes an empty file, which counts as an empty library.
    private Library ReadLibrary() => existing is { Size: > 0 }
        ? LibraryFile.Read(files.Read(name).Bytes).Contents
        : LibraryOperations.Create(executable: false);
}
