namespace Mpex.Shell.Commands.Language;

internal static class LanguageCommands
{
    public static CommandFamily Family() => new(
        "Variables and scripts",
        [
            new("ECHO", VariableCommands.Echo),
            new("SETVAR", VariableCommands.SetVar),
            new("SHOWVAR", VariableCommands.ShowVar),
            new("DELETEVAR", VariableCommands.DeleteVar),
            new("CALC", VariableCommands.Calc),
            new("INPUT", VariableCommands.Input),
            new("SETJCW", JcwCommands.SetJcw),
            new("SHOWJCW", JcwCommands.ShowJcw),
            new("ERRCLEAR", JcwCommands.ErrClear),
            new("IF", FlowCommands.If),
            new("ELSEIF", FlowCommands.ElseIf),
            new("ELSE", FlowCommands.Else),
            new("ENDIF", FlowCommands.EndIf),
            new("WHILE", FlowCommands.While),
            new("ENDWHILE", FlowCommands.EndWhile),
            new("CONTINUE", FlowCommands.Continue),
            new("RETURN", FlowCommands.Return),
            new("ESCAPE", FlowCommands.Escape),
            new("COMMENT", FlowCommands.Comment),
            new("OPTION", UserCommandCommands.Option),
            new("XEQ", UserCommandCommands.Xeq),
            new("SETCATALOG", UserCommandCommands.SetCatalog),
            new("SHOWCATALOG", UserCommandCommands.ShowCatalog),
        ]);
}
