using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;
using Mpex.Loader;

namespace Mpex.Kernel.Intrinsics;

internal sealed class LoaderIntrinsics(Process process)
{
    private const int Procedure = 0;
    private const int Data = 1;
    private const int ProcedureOrData = 2;

    [Intrinsic(
        "HPGETPROCPLABEL",
        "Finds a procedure (symbol type 0), data (1) or either (2) from a file on, loads what it needs, and gives its "
        + "plabel or address. Names stand between two of a delimiter, as in %name%.",
        Extensible = 2)]
    public void HpGetProcPlabel(
        GuestBytes name,
        Ref<uint> plabel,
        Ref<int>? status,
        GuestBytes? firstFile,
        int caseSensitive = 0,
        int symbolType = Procedure,
        Ref<int>? dataSize = null,
        int position = 0,
        int searchPath = 0,
        int binding = 0)
    {
        plabel.Set(0);
        if (symbolType is < Procedure or > ProcedureOrData || position is < 0 or > 1 || searchPath != 0 || binding != 0)
        {
            string text = "HPGETPROCPLABEL takes symbol types 0 to 2, positions 0 and 1, and no path or binding mode.";
            new Status(Subsystem.Loader, -LoadError.UnsupportedOption, text).ReportTo(status);
            return;
        }

        var request = new SymbolRequest(name.DelimitedText())
        {
            FirstFile = firstFile?.DelimitedText().Trim() is { Length: > 0 } file ? process.Files.Qualify(file) : null,
            IsCaseSensitive = caseSensitive != 0,
            IsData = symbolType == Data,
        };
        var plan = ProgramLoader.Extend(process.Memory.Plan, request, process.Files);
        if (plan.Target is null && symbolType == ProcedureOrData)
        {
            plan = ProgramLoader.Extend(process.Memory.Plan, request with { IsData = true }, process.Files);
        }

        if (Install(plan) is { } error)
        {
            new Status(Subsystem.Loader, -error.Number, error.ToString()).ReportTo(status);
            return;
        }

        var target = plan.Target!;
        plabel.Set(target.Symbol.IsCode ? process.Memory.PlabelOf(target) : plan.AddressOf(target));
        dataSize?.Set(target.Symbol.IsCode ? 0 : target.Size);
        Status.Ok.ReportTo(status);
    }

    [Intrinsic("HPMYPROGRAM", "Gives the program file's name between two blanks.", Extensible = 1)]
    public void HpMyProgram(
        GuestBytes name,
        Ref<int>? status,
        Ref<int>? length,
        GuestBytes? path,
        Ref<int>? pathLength,
        Ref<int>? syntax) =>
        GiveName(process.ProgramName, name, status, length, path, pathLength, syntax);

    [Intrinsic(
        "HPMYFILE",
        "Gives the name of the program or library that holds the caller, between two blanks.",
        Extensible = 1)]
    public void HpMyFile(
        GuestBytes name,
        Ref<int>? status,
        Ref<int>? length,
        GuestBytes? path,
        Ref<int>? pathLength,
        Ref<int>? syntax) =>
        GiveName(process.Caller?.Name ?? process.ProgramName, name, status, length, path, pathLength, syntax);

    [Intrinsic(
        "HPFIRSTLIBRARY",
        "Gives the name of the first library in the search order, between two blanks.",
        Extensible = 1)]
    public void HpFirstLibrary(
        GuestBytes name,
        Ref<int>? status,
        Ref<int>? length,
        GuestBytes? path,
        Ref<int>? pathLength,
        Ref<int>? syntax) =>
        GiveName(process.Memory.Plan.Files[1].Name, name, status, length, path, pathLength, syntax);

    /// <summary>
    /// An MPE name goes to the first buffer. An HFS name may be too long for it, and needs the second.
    /// </summary>
    private static void GiveName(
        string file,
        GuestBytes name,
        Ref<int>? status,
        Ref<int>? length,
        GuestBytes? path,
        Ref<int>? pathLength,
        Ref<int>? syntax)
    {
        const int longestName = 28;
        byte[] text = RecordText.Encode($" {file} ");
        bool fitsName = text.Length <= longestName;
        bool fitsPath = path is not null && text.Length <= (pathLength?.Get() ?? 0);
        if (fitsName)
        {
            name.Write(text);
        }

        if (fitsPath)
        {
            path?.Write(text);
        }

        length?.Set(fitsName ? text.Length : 0);
        pathLength?.Set(text.Length);
        syntax?.Set(FilePath.IsHfsSyntax(file) ? 1 : 0);
        var tooLong = new Status(Subsystem.Loader, -LoadError.NameTooLong, $"The name {file} does not fit the buffer.");
        (fitsName || fitsPath ? Status.Ok : tooLong).ReportTo(status);
    }

    /// <returns>Null if the process now has what the plan describes.</returns>
    private LoadError? Install(LoadPlan plan)
    {
        process.Session.LastLoad = plan;
        if (!plan.Succeeded)
        {
            return plan.Errors[0];
        }

        try
        {
            process.Memory.Extend(plan);
            return null;
        }
        catch (LoadFailedException failure)
        {
            return failure.Errors[0];
        }
    }
}
