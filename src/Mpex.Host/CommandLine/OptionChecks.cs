using System.CommandLine;

namespace Mpex.Host.CommandLine;

internal static class OptionChecks
{
    /// <summary>Makes a value that fails the test a wrong call, with a message that says what was expected.</summary>
    public static void Require(this Option<string> option, string expected, Func<string, bool> isValid) =>
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var text }] && !isValid(text))
            {
                result.AddError($"{option.Name} takes {expected}, not '{text}'.");
            }
        });
}
