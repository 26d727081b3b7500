using System.Text;
using Nerdbank.Streams;

namespace Mpex.Host.Sessions;

/// <summary>The host's keyboard as the stream of a VT100, on any operating system.</summary>
internal static class ConsoleKeys
{
    public static Stream Open()
    {
        Console.TreatControlCAsInput = true;
        var stream = new SimplexStream();
        new Thread(() => Copy(stream)) { IsBackground = true, Name = "keyboard" }.Start();
        return stream;
    }

    public static int Columns() => Console.WindowWidth is > 0 and var width ? width : 80;

    private static void Copy(SimplexStream stream)
    {
        var encoder = Encoding.UTF8.GetEncoder();
        var bytes = new byte[16];
        try
        {
            while (true)
            {
                stream.Write(bytes, 0, encoder.GetBytes(TextOf(Console.ReadKey(intercept: true)), bytes, flush: false));
                stream.Flush();
            }
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            stream.CompleteWriting();
        }
    }

    private static string TextOf(ConsoleKeyInfo key) => key.Key switch
    {
        ConsoleKey.UpArrow => "\e[A",
        ConsoleKey.DownArrow => "\e[B",
        ConsoleKey.RightArrow => "\e[C",
        ConsoleKey.LeftArrow => "\e[D",
        ConsoleKey.Home => "\e[H",
        ConsoleKey.End => "\e[F",
        ConsoleKey.Delete => "\e[3~",
        _ => key.KeyChar == '\0' ? "" : key.KeyChar.ToString(),
    };
}
