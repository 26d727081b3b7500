// The one place that decides who may do what to a file.
//
// The account, the group and the file each have a matrix, and all three must allow an access. A system manager passes
// everywhere and an account manager in the account, but neither passes a lockword.
//
// Our choice: MPE/iX guards HFS directories with access control definitions, which we lack. A file below a group's
// directory is guarded like the group's own files. Outside any group, files are for all to read and run, within the
// account's matrix if there is one, and for managers to change.
namespace Mpex.Files;

internal sealed class AccessPolicy(AccountTables accounts)
{
    public bool Allows(Identity user, FileLabel file, AccessMode mode)
    {
        if (file.Domain == FileDomain.Temporary || file.IsReleased || user.Manages(file.Path.Account))
        {
            return true;
        }

        UserClasses classes = ClassesOf(user, file.Path);
        return file.Access.Allows(mode, IsCreator(user, file) ? classes | UserClasses.CR : classes)
            && DirectoryAllows(file.Path, mode, classes);
    }

    /// <summary>Checks access to a file that exists, with its lockword and its code.</summary>
    public void Demand(Identity user, FileLabel file, AccessMode mode, Func<string?> lockword)
    {
        if (!Allows(user, file, mode))
        {
            throw new FileSystemException(FileError.SecurityViolation, file.Path.ToString());
        }

        DemandLockword(file, lockword);
        DemandCode(user, file.Path, file.Code);
    }

    /// <summary>Checks that the user may leave a new permanent file or directory at this place.</summary>
    public void DemandSave(Identity user, FilePath path)
    {
        if (!user.Has(Capabilities.SF))
        {
            throw new FileSystemException(FileError.IllegalCapability, path.ToString(), "saving a file needs SF");
        }

        // An account's matrix has no save mode: nobody but a system manager saves into another account.
        if (!user.Manages(path.Account)
            && !(user.Account == path.Account && DirectoryAllows(path, AccessMode.Save, ClassesOf(user, path))))
        {
            throw new FileSystemException(FileError.SecurityViolation, path.ToString());
        }
    }

    /// <summary>Checks that the user may rename a file or change its security.</summary>
    public static void DemandOwner(Identity user, FileLabel file, Func<string?> lockword)
    {
        if (!IsCreator(user, file) && !user.Manages(file.Path.Account))
        {
            throw new FileSystemException(FileError.NotCreator, file.Path.ToString());
        }

        DemandLockword(file, lockword);
        DemandCode(user, file.Path, file.Code);
    }

    public static void DemandCode(Identity user, FilePath path, int code)
    {
        if (code < 0 && !user.Has(Capabilities.PM))
        {
            throw new FileSystemException(FileError.PrivilegedFile, path.ToString());
        }
    }

    private static void DemandLockword(FileLabel file, Func<string?> lockword)
    {
        if (file.Lockword is not null && !file.Lockword.Equals(lockword()?.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            throw new FileSystemException(FileError.LockwordViolation, file.Path.ToString());
        }
    }

    private static bool IsCreator(Identity user, FileLabel file) => file.Creator == user.QualifiedUser;

    private static UserClasses ClassesOf(Identity user, FilePath path)
    {
        if (path.Account != user.Account)
        {
            return UserClasses.ANY;
        }

        bool atHome = path.Group is not null && path.Group == user.HomeGroup;
        return UserClasses.ANY | UserClasses.AC
            | (atHome || path.Group == user.Group ? UserClasses.GU : 0)
            | (user.Has(Capabilities.AL) ? UserClasses.AL : 0)
            | (atHome && user.Has(Capabilities.GL) ? UserClasses.GL : 0);
    }

    private bool DirectoryAllows(FilePath path, AccessMode mode, UserClasses classes)
    {
        (AccessMatrix? account, AccessMatrix? group) = accounts.MatricesOver(path);
        return (mode == AccessMode.Save || account?.Allows(mode, classes) != false)
            && (group?.Allows(mode, classes) ?? mode is AccessMode.Read or AccessMode.Execute);
    }
}
