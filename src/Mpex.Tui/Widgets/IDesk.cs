namespace Mpex.Tui.Widgets;

/// <summary>The views, in the order of their function keys.</summary>
internal enum Tab
{
    Help,
    Terminal,
    Files,
    Loader,
    Debugger,
    Lessons,
}

/// <summary>What a page may ask of the window around it.</summary>
internal interface IDesk
{
    Palette Palette { get; }

    void Show(Tab tab);

    /// <summary>Lays an editor or a viewer over the file tree. Null takes it away.</summary>
    void OpenFile(Page? page);

    void Ask(Question question);

    /// <summary>Shows a message in the status line until the next key.</summary>
    void Notify(string message);
}
