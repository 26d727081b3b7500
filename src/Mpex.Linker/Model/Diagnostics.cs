namespace Mpex.Linker.Model;

/// <summary>The messages of one link, in the order in which they arose.</summary>
internal sealed class Diagnostics
{
    /// <summary>Later bad fixups are counted in the summary only: one damaged stream can hold millions.</summary>
    private const int MostFixupMessages = 100;

    private readonly List<LinkMessage> messages = [];
    private int fixupErrors;
    private bool hasErrorMessage;

    public DamagedLibrary? Damage { get; set; }

    public bool HasErrors => hasErrorMessage || Damage is not null;

    public void Report(Problem problem, params string[] inserts) => Report(problem, inserts, []);

    public void Report(Problem problem, string[] inserts, IReadOnlyList<string> details)
    {
        var message = new LinkMessage((int)problem, inserts, details);
        messages.Add(message);
        hasErrorMessage |= !message.IsWarning;
    }

    /// <summary>Reports a fixup that cannot be honoured, with its place and its symbol on the lines below.</summary>
    public void ReportFixup(Problem problem, Piece piece, int offset, LinkSymbol? symbol, params string[] inserts)
    {
        if (++fixupErrors > MostFixupMessages)
        {
            return;
        }

        string place = $"REFERENCE FROM: {piece.File} ({piece.Name} + 0x{offset:X})";
        Report(problem, inserts, symbol is null ? [place] : [place, $"REFERENCE TO: {symbol.Name}"]);
    }

    public void ReportFixup(Problem problem, Reference reference, params string[] inserts) =>
        ReportFixup(problem, reference.Piece, reference.Offset, reference.Target, inserts);

    /// <summary>Adds the closing summary and gives every message.</summary>
    public IReadOnlyList<LinkMessage> Finish()
    {
        if (fixupErrors > 0)
        {
            Report(Problem.InvalidFixupsExist);
        }

        return messages;
    }
}
