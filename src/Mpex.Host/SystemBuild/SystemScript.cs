using System.Security.Cryptography;
using Mpex.Files;
using Mpex.Host.Transfer;
using Mpex.Kernel.Intrinsics;

namespace Mpex.Host.SystemBuild;

/// <summary>
/// A file of CI commands that makes part of the shipped system. A comment "# put SOURCE NAME" has a source put in
/// first, as by "mpex put SOURCE --as NAME".
/// </summary>
internal sealed class SystemScript
{
    /// <summary>The source that is no file: the kernel writes it from the declarations of the intrinsics.</summary>
    private const string Gateways = "<gateways>";

    private readonly List<(string Source, string Name)> inputs = [];

    /// <param name="sysfiles">The folder that sources are relative to.</param>
    public SystemScript(string path, string sysfiles)
    {
        Path = path;
        Lines = File.ReadAllLines(path);
        foreach (string line in Lines)
        {
            if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["#", "put", string source, string name])
            {
                inputs.Add((source == Gateways ? source : System.IO.Path.Combine(sysfiles, source), name));
            }
        }
    }

    public string Path { get; }

    public IReadOnlyList<string> Lines { get; }

    /// <summary>Adds the script and its sources to a hash of all that the system was made from.</summary>
    public void AddTo(IncrementalHash hash)
    {
        hash.AppendData(File.ReadAllBytes(Path));
        foreach ((string source, _) in inputs)
        {
            if (source == Gateways)
            {
                hash.AppendData(GatewaySource());
                continue;
            }

            foreach (HostFile file in HostFiles.Expand(source))
            {
                hash.AppendData(RecordText.Encode(file.RelativeName));
                hash.AppendData(File.ReadAllBytes(file.Path));
            }
        }
    }

    public void PutSources(FileSystem files)
    {
        var importer = new Importer(files, TextWriter.Null) { Replace = true };
        foreach ((string source, string name) in inputs)
        {
            if (source == Gateways)
            {
                importer.Put(source, GatewaySource(), name);
            }
            else
            {
                importer.Put([source], name);
            }
        }
    }

    private static byte[] GatewaySource() => RecordText.Encode(IntrinsicCatalog.GatewaySource());
}
