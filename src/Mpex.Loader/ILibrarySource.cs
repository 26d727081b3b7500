namespace Mpex.Loader;

/// <summary>Finds the libraries that a list names.</summary>
public interface ILibrarySource
{
    /// <exception cref="LibraryUnavailableException">It is missing, is no XL, or may not be read.</exception>
    LoadFile Open(string name);
}

/// <summary>The message says why, and the loader says who asked for the library.</summary>
public sealed class LibraryUnavailableException(string library, string message) : Exception(message)
{
    /// <summary>The name, qualified as far as possible.</summary>
    internal string Library { get; } = library;
}
