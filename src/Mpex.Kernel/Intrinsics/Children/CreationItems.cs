using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Intrinsics.Files;
using Mpex.Kernel.Loading;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Children;

internal enum CreationStatus
{
    Ok = 0,
    NoProcessHandling = 1,
    ParameterMissing = 2,
    OutOfResources = 4,
    BadItem = 5,
    NoSuchProgram = 6,
    InvalidProgram = 7,
    BadEntry = 8,
    LoadError = 16,
    CannotOpenStdIn = 18,
    CannotOpenStdList = 19,
}

internal sealed class CreationException(CreationStatus status) : Exception(status.ToString())
{
    public CreationStatus Status { get; } = status;
}

/// <summary>The two parallel arrays of CREATEPROCESS. An item is a value, or the address of a string.</summary>
internal sealed class CreationItems(Process parent, Ref<int>? numbers, Ref<int>? values)
{
    private const int LongestInfo = 1024;
    private const int WakeParentFlag = 0x01;
    private const int NoPrivilegeFlag = 0x08;

    private readonly Dictionary<Item, int> given = Read(numbers, values);

    private enum Item
    {
        Entry = 1,
        Parm = 2,
        LoadFlags = 3,
        CompatibilityStack = 4,
        CompatibilityDl = 5,
        CompatibilityMaxData = 6,
        Priority = 7,
        StdIn = 8,
        StdList = 9,
        Activate = 10,
        Info = 11,
        InfoLength = 12,
        StdErr = 14,
        Libraries = 19,
        Unsat = 23,
        LibrariesLength = 24,
        Stack = 26,
        Heap = 27,
    }

    public bool WakesParentAtEnd => (Flags & WakeParentFlag) != 0;

    /// <summary>If the child starts at once, whom the caller then waits for.</summary>
    public int? Activation => Value(Item.Activate);

    private int Flags => Value(Item.LoadFlags) ?? 0;

    public Launch LaunchOf(string program) => new(program)
    {
        EntryName = Bytes(Item.Entry)?.TextWhile(each => each > ' '),
        UnsatName = Bytes(Item.Unsat)?.TextWhile(each => each > ' '),
        Parm = Value(Item.Parm) ?? 0,
        Info = Counted(Item.Info, Item.InfoLength) ?? "",
        Libraries = Counted(Item.Libraries, Item.LibrariesLength)
            ?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
        Search = (Flags >> 4 & 3) switch
        {
            1 => LibrarySearch.Account,
            2 => LibrarySearch.Group,
            _ => null,
        },
        WithoutPrivilege = (Flags & NoPrivilegeFlag) != 0,
        StackSize = Value(Item.Stack),
        HeapSize = Value(Item.Heap),
    };

    public void RedirectFilesOf(Process child)
    {
        if (Bytes(Item.StdErr)?.FileName().ToUpperInvariant() is not (null or "" or "$STDLIST"))
        {
            throw new AbortException("CREATEPROCESS: item 14 is not supported. A process's $STDERR is its $STDLIST.");
        }

        var files = child.Service<RedirectedFiles>();
        Redirect(Item.StdIn, CreationStatus.CannotOpenStdIn, files.ReadFrom);
        Redirect(Item.StdList, CreationStatus.CannotOpenStdList, files.ListTo);
    }

    private static Dictionary<Item, int> Read(Ref<int>? numbers, Ref<int>? values)
    {
        Dictionary<Item, int> items = [];
        while (numbers?.At(items.Count).Get() is { } number and not 0)
        {
            int value = values?.At(items.Count).Get() ?? throw new CreationException(CreationStatus.ParameterMissing);
            if (!Enum.IsDefined((Item)number) || !items.TryAdd((Item)number, value))
            {
                throw new CreationException(CreationStatus.BadItem);
            }
        }

        return items;
    }

    private void Redirect(Item item, CreationStatus failure, Action<string> redirect)
    {
        if (Bytes(item) is not { } text || text.FileName() is not { Length: > 0 } name)
        {
            return;
        }

        try
        {
            // The string is the right side of a file equation, and may have its options.
            bool hasOptions = (text + name.Length).Read(1)[0] is (byte)',' or (byte)';';
            using var equation = hasOptions ? new PassingEquation(parent.Session, $"{item}={text.Command()}") : null;
            redirect(equation?.Reference ?? name);
        }
        catch (FileSystemException)
        {
            throw new CreationException(failure);
        }
    }

    private int? Value(Item item) => given.TryGetValue(item, out int value) ? value : null;

    private GuestBytes? Bytes(Item item) =>
        Value(item) is { } address ? new GuestBytes(parent.Memory.Spaces, parent.Processor.Widen((uint)address)) : null;

    private string? Counted(Item text, Item length) => (Bytes(text), Value(length)) switch
    {
        (null, null) => null,
        ({ } bytes, >= 0 and <= LongestInfo and var count) => bytes.Text(count),
        _ => throw new CreationException(CreationStatus.BadItem),
    };
}
