using Mpex.Som;

namespace Mpex.Kernel.Processes;

/// <summary>The addresses, in SR7's space, of the routines of NL.PUB.SYS that the kernel itself needs.</summary>
/// <param name="Member">The module of NL.PUB.SYS that holds them.</param>
internal sealed record SystemEntries(int Member, uint Callx, uint CheckedCallx, uint ProcessEnd, uint HandlerEnd)
{
    public const string CallxName = "$$CALLX";

    /// <summary>
    /// The CALLX for a procedure with an xleast or a level below 3. It is a gateway: see <see cref="Gateways"/>.
    /// </summary>
    public const string CheckedCallxName = "$$CALLX_CHECKED";

    /// <summary>Where a program's entry point returns to.</summary>
    public const string ProcessEndName = "$$PROCESS_END";

    /// <summary>Where a trap handler returns to.</summary>
    public const string HandlerEndName = "$$HANDLER_END";

    /// <exception cref="SomFormatException">The library lacks one of them.</exception>
    public static SystemEntries In(LibraryFile library, uint origin)
    {
        foreach (var (index, member) in library.Contents.Members.Index())
        {
            if (AddressOf(CallxName) is { } callx
                && AddressOf(CheckedCallxName) is { } checkedCallx
                && AddressOf(ProcessEndName) is { } processEnd
                && AddressOf(HandlerEndName) is { } handlerEnd)
            {
                return new SystemEntries(index, callx, checkedCallx, processEnd, handlerEnd);
            }

            uint? AddressOf(string name) =>
                origin + member.Module.Symbols.FirstOrDefault(each => each.Name == name)?.Address;
        }

        throw new SomFormatException(SomFault.Module, $"it lacks {CallxName} or the gateways beside it");
    }
}
