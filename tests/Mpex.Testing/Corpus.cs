namespace Mpex.Testing;

/// <summary>Objects that GCC and GNU as wrote, and what qemu-hppa prints for them.</summary>
public static class Corpus
{
    public static string PathOf(string objectName) => Repository.PathOf("tests", "corpus", "objects", objectName);

    public static byte[] Read(string objectName) => File.ReadAllBytes(PathOf(objectName));

    public static IEnumerable<string> ObjectNames() =>
        new DirectoryInfo(PathOf("")).GetFiles("*.o").Select(file => file.Name).Order();
}
