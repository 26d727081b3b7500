using Mpex.Files;
using Mpex.Kernel.Sessions;

namespace Mpex.Shell.Commands.Files;

/// <summary>LISTF's format 3, and the two-column form that it shares with LISTACCT and its kin.</summary>
internal static class LabelListing
{
    public const string Hidden = "**";

    private const int LeftWidth = 32;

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
            $"CREATOR : {(reveal ? label.Creator : Hidden)}",
            $"LOCKWORD: {(reveal ? label.Lockword : Hidden)}",
            .. Security(label.Access, AccessMode.Execute),
            $"        **SECURITY IS {(label.IsReleased ? "OFF" : "ON")}",
            $"FLAGS   : {openers switch { 0 => "NO ACCESSORS", 1 => "1 ACCESSOR", _ => $"{openers} ACCESSORS" }}",
            $"CREATED : {Time(context, label.Created)}",
            $"MODIFIED: {Time(context, label.Modified)}",
            $"ACCESSED: {Time(context, label.Modified)}",
            $"LABEL ADDR: {Hidden}",
        ];
        return Entry($"FILE: {(byPath ? label.Path.Hfs : label.Path)}", left, right);
    }

    public static IEnumerable<string> Entry(string title, string[] left, string[] right) =>
    [
        "********************",
        title,
        "",
        .. Enumerable.Range(0, Math.Max(left.Length, right.Length)).Select(row =>
            $"{left.ElementAtOrDefault(row),-(LeftWidth - 1)} {right.ElementAtOrDefault(row)}".TrimEnd()),
    ];

    /// <summary>A line for each mode of a matrix, up to the last one that its level has.</summary>
    public static IEnumerable<string> Security(AccessMatrix matrix, AccessMode last) =>
        Enum.GetValues<AccessMode>().Where(mode => mode <= last).Select(mode =>
        {
            string users = matrix[mode] == UserClasses.None ? "" : matrix[mode].ToString().Replace(" ", "");
            string heading = mode == AccessMode.Read ? "SECURITY--" : "";
            return $"{heading,-10}{mode.ToString().ToUpperInvariant(),-8}: {users}";
        });

    private static string Options(FileLabel label) => label.IsDirectory ? "DIRECTORY" : string.Join(
        ',',
        label.Layout.IsAscii ? "ASCII" : "BINARY",
        label.Layout.Format.ToString().ToUpperInvariant(),
        label.Layout.HasCarriageControl ? "CCTL" : "NOCCTL",
        FormatLetters.Of(label.Layout.Type));

    private static string Time(CommandContext context, DateTimeOffset time) =>
        MpeTime.DateLine(context.Session.System.ToLocal(time));
}
