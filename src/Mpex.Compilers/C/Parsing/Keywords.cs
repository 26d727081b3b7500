using Mpex.Compilers.C.Preprocessing;

namespace Mpex.Compilers.C.Parsing;

/// <summary>The reserved words. Those that C89 lacks and old programs use as names are left free.</summary>
internal static class Keywords
{
    public static bool IsName(Token token) =>
        token.Kind == TokenKind.Identifier && !IsSpecifier(token.Text) && !IsOtherKeyword(token.Text);

    public static bool IsStorageClass(string word) => word is "typedef" or "extern" or "static" or "auto" or "register";

    public static bool IsBasicType(string word) =>
        word is "void" or "char" or "short" or "int" or "long" or "float" or "double" or "signed" or "unsigned"
            or "_Bool";

    public static bool IsSpecifier(string word) =>
        IsStorageClass(word)
        || IsBasicType(word)
        || word is "const" or "volatile" or "struct" or "union" or "enum" or "_Noreturn" or "_Alignas" or "_Complex"
            or "__inline__" or "__restrict__" or "__typeof__" or "__attribute__" or "__builtin_va_list";

    /// <summary>Gives each of GNU's alternate spellings one form.</summary>
    public static Token Standardize(Token token)
    {
        string text = token.Text switch
        {
            "__const" or "__const__" => "const",
            "__volatile" or "__volatile__" => "volatile",
            "__signed" or "__signed__" => "signed",
            "__inline" => "__inline__",
            "__restrict" => "__restrict__",
            "__typeof" => "__typeof__",
            "__attribute" => "__attribute__",
            "__alignof" or "__alignof__" => "_Alignof",
            "__complex__" => "_Complex",
            "__asm" => "__asm__",
            var other => other,
        };
        return text == token.Text ? token : token with { Text = text };
    }

    private static bool IsOtherKeyword(string word) =>
        word is "if" or "else" or "while" or "do" or "for" or "switch" or "case" or "default" or "break" or "continue"
            or "goto" or "return" or "sizeof" or "_Alignof" or "_Static_assert" or "__asm__";
}
