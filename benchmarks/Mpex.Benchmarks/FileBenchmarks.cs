using BenchmarkDotNet.Attributes;
using Mpex.Files;

namespace Mpex.Benchmarks;

public class FileBenchmarks : IDisposable
{
    private const int FileCount = 10_000;

    private readonly ScratchSystem system = new();
    private readonly FileSystem files;

    public FileBenchmarks()
    {
        files = system.Image.Logon("MGR", "DEMO");
        files.Atomically(() =>
        {
            for (int number = 0; number < FileCount; number++)
            {
                files.Write($"F{number}", FileLayout.Binary(FileCodes.NmObj), new byte[1500]);
            }
        });
    }

    [Benchmark]
    public void ListfOf10000Files() => system.Run("LISTF @,2");

    [Benchmark]
    public int ReadOf2000Files() =>
        files.InSnapshot(() => Enumerable.Range(0, 2000).Sum(number => files.Read($"F{number}").Bytes.Length));

    [GlobalCleanup]
    public void Dispose()
    {
        files.Dispose();
        system.Dispose();
        GC.SuppressFinalize(this);
    }
}
