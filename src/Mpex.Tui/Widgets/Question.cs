namespace Mpex.Tui.Widgets;

internal sealed record Field(string Label, string Text = "")
{
    /// <summary>The texts that begin with what was typed, for Tab.</summary>
    public Func<string, IReadOnlyList<string>>? Complete { get; init; }
}

/// <summary>Something to ask: either fields to fill in, or a choice of keys.</summary>
internal sealed record Question(string Title, string Text)
{
    public IReadOnlyList<Field> Fields { get; init; } = [];

    /// <summary>
    /// Takes the fields' texts. It returns what is wrong with them, and then the form stays; or null.
    /// </summary>
    public Func<string[], string?>? Accept { get; init; }

    /// <summary>Each is chosen by its first letter.</summary>
    public IReadOnlyList<(string Name, Action Act)> Choices { get; init; } = [];
}
