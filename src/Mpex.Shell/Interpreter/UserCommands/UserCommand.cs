using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands;

namespace Mpex.Shell.Interpreter.UserCommands;

/// <summary>A command file or a UDC.</summary>
/// <param name="File">The qualified name of the file that holds it.</param>
/// <param name="Text">All its lines, header included, for HELP.</param>
internal sealed record UserCommand(string Name, string File, IReadOnlyList<string> Text, Header Header)
{
    /// <summary>The place of a UDC in its catalog.</summary>
    public int UdcIndex { get; init; } = -1;

    /// <param name="start">Where the arguments begin in the line.</param>
    public void Run(CommandContext context, string line, int start)
    {
        var level = new Level(LevelKind.UserCommand, new Script(CommandReader.Of(Text, Header.Length)))
        {
            Parameters = ParameterBinder.Bind(this, context.Session, line, start),
            File = File,
            UdcIndex = UdcIndex,
            AllowsRecursion = Header.Has("RECURSION"),
            ListsCommands = Header.Has("LIST"),
        };
        var interrupts = context.Session.Interrupts;
        bool wasEnabled = interrupts.IsBreakEnabled;
        interrupts.IsBreakEnabled &= !Header.Has("NOBREAK");
        using var restore = new Scope(() => interrupts.IsBreakEnabled = wasEnabled);
        context.Interpreter.Run(level);
    }
}
