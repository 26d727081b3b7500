using Mpex.Files;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics.Files;

/// <summary>A file equation that a program gives as text for one open. The CI parses it.</summary>
internal sealed class PassingEquation : IDisposable
{
    private const string Command = "FILE ";

    private readonly FileEquations equations;
    private readonly FileEquation? earlier;
    private readonly string formal;

    /// <param name="text">A FILE command, with or without its first word.</param>
    /// <exception cref="FileSystemException">The CI refuses it.</exception>
    public PassingEquation(Session session, string text)
    {
        text = text.StartsWith(Command, StringComparison.OrdinalIgnoreCase) ? text[Command.Length..] : text;
        formal = text.Split('=', ',', ';')[0].Trim();
        equations = session.Files.Equations;
        earlier = equations.Find(formal);
        if (session.Commands.ExecuteBuiltIn(Command + text).Failed)
        {
            throw new FileSystemException(FileError.InvalidReference, text, "the file equation is invalid");
        }
    }

    /// <summary>The name that opens a file through the equation.</summary>
    public string Reference => $"*{formal}";

    public void Dispose()
    {
        equations.Reset(formal);
        if (earlier is not null)
        {
            equations.Set(earlier);
        }
    }
}
