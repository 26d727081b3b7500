using Mpex.Files;
using Mpex.Kernel.Sessions;

namespace Mpex.Shell.Commands.Files;

/// <summary>LISTF's formats 3 and -3.</summary>
internal static class LabelListing
{
    public static IEnumerable<string> Lines(CommandContext context, FileLabel label, bool byPath, bool reveal)
    {
        FileLayout layout = label.Layout;
        reveal &= context.Files.Identity.Manages(label.Path.Account);
        int openers = context.Files.Directory.CountOpeners(label);
        string[] left =
        [
            $"FILE CODE : {label.Code}",
            $"BLK FACTOR: {layout.BlockingFactor}",
            $"REC SIZE: {layout.RecordSize}(BYTES)",
            $"BLK SIZE: {layout.RecordSize * layout.BlockingFactor}(BYTES)",
            "EXT SIZE: 0(SECT)",
            $"NUM REC: {label.Eof}",
            $"NUM SEC: {label.Sectors}",
            $"NUM EXT: {Math.Sign(label.Sectors)}",
            $"MAX REC: {layout.Limit}",
            "",
            "NUM LABELS: 0",
            "MAX LABELS: 0",
            "DISC DEV #: 1",
            "SEC OFFSET: 0",
            "VOLCLASS  : MPEXL_SYSTEM_VOLUME_SET:DISC",
        ];
        string[] right =
        [
            $"FOPTIONS: {Options(label)}",
            $"CREATOR : {(reveal ? label.Creator : EntryForm.Hidden)}",
            $"LOCKWORD: {(reveal ? label.Lockword : EntryForm.Hidden)}",
            .. EntryForm.Security(label.Access, AccessMode.Execute),
            $"        **SECURITY IS {(label.IsReleased ? "OFF" : "ON")}",
            $"FLAGS   : {openers switch { 0 => "NO ACCESSORS", 1 => "1 ACCESSOR", _ => $"{openers} ACCESSORS" }}",
            $"CREATED : {Time(context, label.Created)}",
            $"MODIFIED: {Time(context, label.Modified)}",
            $"ACCESSED: {Time(context, label.Modified)}",
            $"LABEL ADDR: {EntryForm.Hidden}",
        ];
        return EntryForm.Lines($"FILE: {(byPath ? label.Path.Hfs : label.Path)}", left, right);
    }

    private static string Options(FileLabel label) => label.IsDirectory ? "DIRECTORY" : string.Join(
        ',',
        label.Layout.IsAscii ? "ASCII" : "BINARY",
        label.Layout.Format.ToString().ToUpperInvariant(),
        label.Layout.HasCarriageControl ? "CCTL" : "NOCCTL",
        FormatLetters.Of(label.Layout.Type));

    private static string Time(CommandContext context, DateTimeOffset time) =>
        MpeTime.DateLine(context.Session.System.ToLocal(time));
}
