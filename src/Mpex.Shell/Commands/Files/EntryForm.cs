using Mpex.Files;

namespace Mpex.Shell.Commands.Files;

/// <summary>The two columns in which a file, an account, a group or a user is listed in full.</summary>
internal static class EntryForm
{
    public const string Hidden = "**";

    private const int LeftWidth = 32;

    public static IEnumerable<string> Lines(string title, string[] left, string[] right) =>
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
}
