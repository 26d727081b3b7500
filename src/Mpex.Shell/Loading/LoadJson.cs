using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mpex.Loader;

namespace Mpex.Shell.Loading;

/// <summary>
/// SHOWLOAD's ;FORMAT=JSON. Scripts rely on these names, so a release may add fields but not change one.
/// </summary>
internal static class LoadJson
{
    public static IEnumerable<string> Lines(LoadReport report)
    {
        var loaded = report.Plan.Modules.ToLookup(module => module.File);
        var document = new JsonObject
        {
            ["program"] = report.Plan.Files[0].Name,
            ["loads"] = report.Plan.Succeeded,
            ["files"] = ArrayOf(report.Plan.Files, file => Of(file, loaded[file])),
            ["symbols"] = ArrayOf(report.Symbols, Of),
            ["warnings"] = ArrayOf(report.Warnings, Of),
            ["errors"] = ArrayOf(report.Plan.Errors, Of),
            ["expectations"] = ArrayOf(report.Expectations, Of),
        };
        var options = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return document.ToJsonString(options).Split('\n');
    }

    private static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    private static string NameOf(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static JsonObject Of(LoadNode file, IEnumerable<LoadedModule> modules) => new()
    {
        ["fsn"] = file.Number,
        ["name"] = file.Name,
        ["reason"] = NameOf(file.Reason),
        ["dependents"] = ArrayOf(file.Dependents, dependent => dependent.Name),
        ["modulesLoaded"] = ArrayOf(modules, module => module.Name),
    };

    private static JsonObject Of(SymbolExplanation symbol) => new()
    {
        ["name"] = symbol.Name,
        ["kind"] = symbol.IsData ? "data" : "procedure",
        ["winner"] = symbol.Binding.Winner is { } winner ? Of(winner) : null,
        ["rule"] = NameOf(symbol.Binding.Rule),
        ["candidates"] = ArrayOf(symbol.Binding.Candidates, Of),
        ["importers"] = ArrayOf(symbol.Importers, Of),
    };

    private static JsonObject Of(Definition definition) => new()
    {
        ["name"] = definition.Name,
        ["file"] = definition.File.Name,
        ["module"] = definition.ModuleName,
        ["type"] = NameOf(definition.Symbol.Type),
        ["size"] = definition.Symbol.IsCode ? null : definition.Size,
        ["xleast"] = definition.Symbol.XLeast,
        ["memoryResident"] = definition.Symbol.IsMemoryResident,
    };

    private static JsonObject Of(LoadedModule module) =>
        new() { ["file"] = module.File.Name, ["module"] = module.Name };

    private static JsonObject Of(LoadError error) => new() { ["number"] = error.Number, ["text"] = error.Text };

    private static JsonObject Of(LoadWarning warning) => new()
    {
        ["kind"] = NameOf(warning.Kind),
        ["subject"] = warning.Subject,
        ["text"] = warning.Text,
    };

    private static JsonObject Of(Expectation expectation) => new()
    {
        ["symbol"] = expectation.Symbol,
        ["file"] = expectation.File,
        ["boundTo"] = ArrayOf(expectation.BoundTo, file => file),
        ["holds"] = expectation.Holds,
    };
}
