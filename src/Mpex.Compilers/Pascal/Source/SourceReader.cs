using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Source;

/// <summary>Turns a source file into tokens. It obeys the options, INCLUDE and IF among them, on its way.</summary>
internal sealed class SourceReader(
    SourceText source,
    Settings settings,
    IncludedFiles includes,
    Diagnostics diagnostics)
{
    private readonly Stack<Lexer> files = new([new Lexer(source, diagnostics)]);
    private readonly Conditionals conditionals = new(includes, diagnostics);

    public Settings Settings { get; set; } = settings;

    public Token Next()
    {
        while (true)
        {
            var token = files.Peek().Next();
            if (token.Kind == TokenKind.Options)
            {
                Obey(token.Text, token.Position);
            }
            else if (token.Kind == TokenKind.End && files.Count > 1)
            {
                files.Pop();
            }
            else if (token.Kind == TokenKind.End || conditionals.IsCompiling)
            {
                return token;
            }
        }
    }

    public void Obey(string options, SourcePosition position)
    {
        foreach (var option in CompilerOption.Split(options, ",;$", position))
        {
            if (conditionals.TryApply(option) || !conditionals.IsCompiling)
            {
                continue;
            }

            if (option.Name == "INCLUDE")
            {
                files.Push(new Lexer(includes.Open(option.Text, position, files.Count), diagnostics));
            }
            else
            {
                Settings = Settings.With(option, diagnostics);
            }
        }
    }
}
