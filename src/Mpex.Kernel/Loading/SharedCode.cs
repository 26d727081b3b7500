using System.Runtime.CompilerServices;
using Mpex.Files;
using Mpex.Kernel.Symbols;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Loading;

/// <summary>
/// The programs and libraries that are loaded, for all sessions. Processes that run the same file share its code space,
/// and with it all that was decoded or translated. A changed file has a new stamp, so it is read anew.
/// </summary>
internal sealed class SharedCode
{
    private const long BytesKept = 64 << 20;

    private readonly Dictionary<long, LibraryFile> filesByStamp = [];
    private readonly ConditionalWeakTable<LibraryFile, CodeSpace> spaces = [];
    private readonly ConditionalWeakTable<LibraryFile, CodeSpace> systemSpaces = [];
    private readonly ConditionalWeakTable<SomModule, ModuleSymbols> symbols = [];
    private long bytesHeld;

    /// <exception cref="SomFormatException">The file is damaged.</exception>
    public LibraryFile Read(FileLabel label, Func<FileContent> read)
    {
        lock (filesByStamp)
        {
            if (filesByStamp.TryGetValue(label.Stamp, out var known))
            {
                return known;
            }
        }

        var content = read();
        var library = LibraryFile.Read(content.Bytes);
        lock (filesByStamp)
        {
            // Running processes keep what they use, so forgetting everything costs only a second read.
            if (bytesHeld > BytesKept)
            {
                filesByStamp.Clear();
                bytesHeld = 0;
            }

            bytesHeld += content.Label.Size;
            return filesByStamp.TryAdd(content.Label.Stamp, library) ? library : filesByStamp[content.Label.Stamp];
        }
    }

    /// <exception cref="SomFormatException">A module is damaged, or the code does not fit a code space.</exception>
    public CodeSpace SpaceOf(LibraryFile library) => spaces.GetValue(library, each => Build(each, 0));

    /// <summary>The same code at other addresses. Only code that holds no address can run there.</summary>
    public CodeSpace SystemSpaceOf(LibraryFile library, uint origin) =>
        systemSpaces.GetValue(library, each => Build(each, origin));

    public ModuleSymbols SymbolsOf(SomModule module) => symbols.GetValue(module, each => new ModuleSymbols(each));

    private static CodeSpace Build(LibraryFile library, uint origin)
    {
        List<CodeSegment> segments = [];
        var (start, end) = (long.MaxValue, 0L);
        foreach (var module in library.Contents.Members.Select(member => member.Module))
        {
            foreach (var subspace in module.Subspaces.Where(each => module.IsCode(each) && each.Length > 0))
            {
                segments.Add(new CodeSegment(origin + subspace.Start, subspace.Data));
                segments.Add(new CodeSegment(origin + subspace.End, default));
                (start, end) = (Math.Min(start, subspace.Start), Math.Max(end, subspace.End));
            }
        }

        return end < AddressSpace.DataStart - 8 && end - start <= CodeSpace.MaximumLength - 16
            ? new CodeSpace(segments)
            : throw new SomFormatException(
                SomFault.Module, $"its code must lie in the first quadrant, within {CodeSpace.MaximumLength >> 20} MB");
    }
}
