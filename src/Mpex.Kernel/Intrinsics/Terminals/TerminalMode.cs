using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics.Terminals;

/// <summary>FCONTROL's codes for a terminal.</summary>
internal enum TerminalControl
{
    ReadTimeout = 4,
    EchoOn = 12,
    EchoOff = 13,
    BreakOff = 14,
    BreakOn = 15,
    ControlYOff = 16,
    ControlYOn = 17,
    BinaryModeOff = 26,
    SetType = 38,
    GetType = 39,
    TransparentEditing = 41,
}

/// <summary>The directives of FDEVICECONTROL 192.</summary>
internal enum Directive
{
    ReadTimeout = 2,
    Echo = 4,
    TransparentEditing = 15,
    TypeAhead = 51,
}

[Flags]
internal enum DirectiveAccess
{
    Get = 1,
    Set = 2,
}

// How a process has set up its reads of $STDIN, through whichever intrinsic they come.
// See the Asynchronous Serial Communications Programmer's Reference Manual (32022-90052), chapter 8.
//
// Our choice: a terminal deals in lines, always takes keys ahead, and always heeds Break. A call that would turn off
// one of the last two is denied with CCL; one that needs single keys aborts, since its program cannot work.
internal sealed class TerminalMode(Process process)
{
    private const ushort HpTerminal = 10;
    private const ushort OtherTerminal = 18;

    private bool echoes = true;
    private ushort type = HpTerminal;

    /// <summary>For the next read alone; 0 is for ever.</summary>
    private ushort seconds;

    public static TimeSpan? TimeoutOf(ushort seconds) => seconds > 0 ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>A read that a Control-Y trap cuts short gives an empty line.</summary>
    /// <exception cref="FileSystemException">The time ran out.</exception>
    public byte[]? ReadLine(bool extended)
    {
        var request = new ReadRequest(Prompt: "", Hidden: !echoes, TimeoutOf(seconds));
        seconds = 0;
        process.Family.ControlY.Reader = process;
        try
        {
            return process.Session.StdIn.ReadData(extended, request);
        }
        catch (TimeoutException)
        {
            throw new FileSystemException(FileError.ReadTimeout);
        }
        catch (ReadInterruptedException)
        {
            return [];
        }
        finally
        {
            process.Family.ControlY.Reader = null;
        }
    }

    /// <exception cref="FileSystemException">The request is denied.</exception>
    public void Control(TerminalControl code, Ref<ushort>? item)
    {
        switch (code)
        {
            case TerminalControl.ReadTimeout:
                seconds = item.Required().Get();
                break;
            case TerminalControl.EchoOn or TerminalControl.EchoOff:
                item?.Set(echoes ? (ushort)0 : (ushort)1);
                echoes = code == TerminalControl.EchoOn;
                break;
            case TerminalControl.BreakOff:
                throw new FileSystemException(FileError.InvalidOperation);
            case TerminalControl.ControlYOff or TerminalControl.ControlYOn:
                process.Family.ControlY.IsEnabled = code == TerminalControl.ControlYOn;
                break;
            case TerminalControl.SetType:
                SetType(item.Required().Get());
                break;
            case TerminalControl.GetType:
                item.Required().Set(type);
                break;
            case TerminalControl.TransparentEditing when item?.Get() is not (null or 0):
                throw NoSingleKeys("FCONTROL 41");
        }
    }

    /// <exception cref="FileSystemException">The request is denied.</exception>
    public void Direct(Directive directive, DirectiveAccess access, Ref<ushort> value)
    {
        int old = directive switch
        {
            Directive.ReadTimeout => seconds,
            Directive.Echo => echoes ? 1 : 0,
            Directive.TransparentEditing => 0,
            Directive.TypeAhead => 1,
            _ => throw new AbortException($"FDEVICECONTROL: directive {directive} of code 192 is not supported."),
        };
        if (access.HasFlag(DirectiveAccess.Set))
        {
            Set(directive, value.Get());
        }

        if (access.HasFlag(DirectiveAccess.Get))
        {
            value.Set((ushort)old);
        }
    }

    private static AbortException NoSingleKeys(string call) =>
        new($"{call}: transparent editing is not supported. A program reads the terminal a line at a time.");

    private void Set(Directive directive, ushort value)
    {
        switch (directive)
        {
            case Directive.ReadTimeout:
                seconds = value;
                break;
            case Directive.Echo:
                echoes = value != 0;
                break;
            case Directive.TransparentEditing when value != 0:
                throw NoSingleKeys("FDEVICECONTROL 192, directive 15");
            case Directive.TypeAhead when value == 0:
                throw new FileSystemException(FileError.InvalidOperation);
        }
    }

    /// <summary>As on a telnet line of the machine, the type is remembered and changes nothing else.</summary>
    private void SetType(ushort wanted) =>
        type = wanted is HpTerminal or OtherTerminal
            ? wanted
            : throw new FileSystemException(FileError.IllegalParameter);
}
