using Mpex.Shell.LinkEditor.Commands;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Listings;

/// <summary>The lines of each listing, in the Addendum's layout where it has one and else in the Reference's.</summary>
internal static class Listing
{
    public static IEnumerable<string> OfObjectFile(IEnumerable<LibraryMember> modules, SymbolFilter filter) =>
        modules.SelectMany(member => OfRelocatableModule(member, filter));

    public static IEnumerable<string> OfRelocatableLibrary(
        string name, Library library, IEnumerable<LibraryMember> selected, SymbolFilter filter) =>
        LibraryHeader(name, library).Concat(OfObjectFile(selected, filter));

    public static IEnumerable<string> OfExecutableLibrary(
        string name, Library library, IReadOnlyList<LibraryMember> selected, SymbolFilter filter) =>
        LibraryHeader(name, library)
            .Concat(Directory(selected))
            .Concat(selected.SelectMany(member => OfExecutableModule(member, filter)));

    public static IEnumerable<string> OfProgram(string name, Library program, SymbolFilter filter)
    {
        var header = program.Program ?? new ProgramHeader();
        var module = program.Members[0].Module;
        string[] fields =
        [
            Field("PROGRAM", name),
            Field("XL LIST", string.Join(',', header.Libraries)),
            Field("CAPABILITIES", RunDefaults.Describe(header.Capabilities)),
            Field("NMHEAP SIZE", header.HeapSize > 0 ? header.HeapSize : null),
            Field("NMSTACK SIZE", header.StackSize > 0 ? header.StackSize : null),
            Field("ENTRY NAME", header.EntryName),
            Field("UNSAT NAME", header.UnsatName),
            Field("PRIORITY", RunDefaults.DescribePriority(header.Priority)),
            Field("MAX PRIORITY", RunDefaults.DescribePriority(header.MaxPriority)),
            Field("POSIX", YesOrNo(header.IsPosix)),
            SharedData(module),
            .. Sizes(module),
            Field("VERSION", Library.VersionId),
        ];
        return WithSymbols(fields, module, filter);
    }

    private static IEnumerable<string> LibraryHeader(string name, Library library)
    {
        yield return Field("LIBRARY NAME", name);
        yield return Field("VERSION", Library.VersionId);
        yield return Field("MODULE COUNT", library.Members.Count);
        yield return Field("MODULE LIMIT", library.ModuleLimit);
        if (library.Program is { Libraries: [_, ..] dependents })
        {
            yield return Field("DEPENDENT LIBS", string.Join(',', dependents));
        }

        yield return "";
    }

    private static IEnumerable<string> Directory(IReadOnlyList<LibraryMember> members)
    {
        if (members.Count == 0)
        {
            return [];
        }

        return
        [
            Row("MODULE NAME", "START", "LENGTH"),
            Row("-----------", "-----", "------"),
            .. members.Select(member => Row(member.Name, $"{member.Location:X8}", $"{member.Bytes.Length:X8}")),
            "",
        ];

        static string Row(string name, string start, string length) => $"{name,-34} {start,-8} {length}";
    }

    private static IEnumerable<string> OfRelocatableModule(LibraryMember member, SymbolFilter filter) =>
        WithSymbols([Field("MODULE NAME", member.Name), .. VersionAndLength(member)], member.Module, filter);

    private static IEnumerable<string> OfExecutableModule(LibraryMember member, SymbolFilter filter)
    {
        var module = member.Module;
        string[] fields = [Field("MODULE NAME", member.Name), .. Sizes(module), .. VersionAndLength(member)];
        return WithSymbols([.. fields, SharedData(module)], module, filter);
    }

    private static IEnumerable<string> WithSymbols(string[] fields, SomModule module, SymbolFilter filter) =>
        fields.Append("").Concat(new SymbolListing(module).Lines(filter)).Append("");

    private static string[] VersionAndLength(LibraryMember member) =>
        [Field("VERSION", SomModule.VersionId), Field("LENGTH", $"{member.Bytes.Length:X8}")];

    private static string[] Sizes(SomModule module)
    {
        uint dp = module.Executable?.PresumedDp ?? 0;
        uint dataEnd = module.Subspaces.Where(module.IsData).Select(subspace => subspace.End).Append(dp).Max();
        uint textSize = module.CodeEnd - module.CodeStart;
        return [Field("TEXT SIZE", $"{textSize:X8}"), Field("DATA SIZE", $"{dataEnd - dp:X8}")];
    }

    private static string SharedData(SomModule module) =>
        Field("SHARED DATA", YesOrNo(module.Executable is { SharesData: true }));

    private static string YesOrNo(bool value) => value ? "YES" : "NO";

    private static string Field(string label, object? value) => $"{label,-15}: {value}".TrimEnd();
}
