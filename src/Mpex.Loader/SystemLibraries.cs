namespace Mpex.Loader;

/// <summary>The two libraries that end every search order.</summary>
public static class SystemLibraries
{
    public const string Languages = "XL.PUB.SYS";
    public const string Intrinsics = "NL.PUB.SYS";

    public static bool Include(string qualifiedName) => qualifiedName is Languages or Intrinsics;
}
