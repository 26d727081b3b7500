namespace Mpex.Kernel.Sessions;

/// <summary>A few lines that any thread may leave for a session.</summary>
public sealed class Mailbox
{
    private const int Capacity = 100;

    private readonly List<string> lines = [];

    public bool TryPost(string line)
    {
        lock (lines)
        {
            bool hasRoom = lines.Count < Capacity;
            if (hasRoom)
            {
                lines.Add(line);
            }

            return hasRoom;
        }
    }

    public string[] TakeAll()
    {
        lock (lines)
        {
            string[] taken = [.. lines];
            lines.Clear();
            return taken;
        }
    }
}
