using Mpex.Files;
using Mpex.Linker;
using Mpex.Linker.Libraries;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Storage;

/// <summary>A file that a command has read. Whatever is wrong with its content gets the matching message.</summary>
/// <param name="Designator">As the user gave it, lockword and all.</param>
/// <param name="Name">As messages and listings show it.</param>
internal sealed record InputFile(string Designator, string Name, FileContent Content, InputAllowance Allowance)
{
    public FileLabel Label => Content.Label;

    public int Code => Content.Label.Code;

    /// <summary>Every module of an object file or a relocatable library.</summary>
    public IReadOnlyList<LibraryMember> ReadMembers() => Code == FileCodes.NmObj
        ? [.. Parse(() => Expanded(ObjectFile.ReadMembers(Content.Bytes))).Select(WithName)]
        : ReadLibrary().Members;

    public IEnumerable<InputModule> ReadModules() => ModulesOf(ReadMembers());

    /// <summary>Some of its members, as a link takes them.</summary>
    public IEnumerable<InputModule> ModulesOf(IEnumerable<LibraryMember> members) =>
        members.Select(member => new InputModule(Name, member.Module.Named(member.Name)));

    /// <summary>A library whose modules are parsed only when a search wants them.</summary>
    public LibraryFile OpenLibrary() => Parse(() =>
    {
        var library = LibraryFile.Read(Content.Bytes);
        return library.Contents.IsExecutable == (Code != FileCodes.NmRl)
            ? library
            : throw new SomFormatException(SomFault.LibraryMagic, "the content does not match the file code");
    });

    /// <summary>A library or a program, checked throughout.</summary>
    /// <param name="forCleaning">Passes over the symbol table, which is about to be made anew.</param>
    public Library ReadLibrary(bool forCleaning = false)
    {
        var file = OpenLibrary();
        Parse(() => Expanded(file.Contents.Members));
        if (Code == FileCodes.NmPrg && file.Contents.Members.Count != 1)
        {
            throw new EditorException(EditorMessage.NotAProgram, Name);
        }

        if (!forCleaning)
        {
            Parse(() => file.Exports, canBeCleaned: Code != FileCodes.NmPrg);
        }

        return file.Contents.WithRoomIfArchive();
    }

    public EditorException Damaged(SomFormatException damage)
    {
        var message = damage.Fault switch
        {
            SomFault.ObjectMagic => EditorMessage.ObjectMagic,
            SomFault.ObjectVersion => EditorMessage.ObjectVersion,
            SomFault.ObjectChecksum => EditorMessage.ObjectChecksum,
            SomFault.ObjectSystemId => EditorMessage.ObjectSystemId,
            SomFault.LibraryMagic when Code == FileCodes.NmPrg => EditorMessage.NotAProgram,
            SomFault.LibraryMagic when Code == FileCodes.NmXl => EditorMessage.NotALibraryOrProgram,
            SomFault.LibraryMagic => EditorMessage.LibraryMagic,
            SomFault.LibraryChecksum => EditorMessage.LibraryChecksum,
            SomFault.MissingLibrarySymbolTable => EditorMessage.MissingLibrarySymbolTable,
            SomFault.FileEnd => EditorMessage.CorruptFileEnd,
            SomFault.StringArea => EditorMessage.CorruptStringArea,
            SomFault.SymbolTable or SomFault.SymbolExtension => EditorMessage.CorruptSymbolTable,
            SomFault.ImportTable => EditorMessage.CorruptImportTable,
            SomFault.SubspaceLength => EditorMessage.SubspaceLength,
            SomFault.Fixup => EditorMessage.InvalidFixup,
            SomFault.Unsupported => EditorMessage.Unsupported,
            _ => EditorMessage.CorruptModule,
        };
        return new EditorException(message, Name)
        {
            // The manual's text for this one names no file.
            Detail = damage.Fault == SomFault.SubspaceLength ? $"{Name}: {damage.Message}" : damage.Message,
        };
    }

    /// <summary>Parses the modules, and counts what their zero runs and repeats add to the file's size.</summary>
    private IReadOnlyList<LibraryMember> Expanded(IReadOnlyList<LibraryMember> members)
    {
        long contents = members.Sum(member => member.Module.Subspaces.Sum(subspace => subspace.Data.Length));
        Allowance.Take(Math.Max(0, contents - Label.Size));
        return members;
    }

    private LibraryMember WithName(LibraryMember member) =>
        member.Module.Name is null ? new LibraryMember(member.Module.Named(Label.Path.Name)) : member;

    private T Parse<T>(Func<T> read, bool canBeCleaned = false)
    {
        try
        {
            return read();
        }
        catch (SomFormatException damage)
        {
            throw canBeCleaned
                ? new EditorException(EditorMessage.LibraryNeedsCleaning, Name) { Detail = damage.Message }
                : Damaged(damage);
        }
    }
}
