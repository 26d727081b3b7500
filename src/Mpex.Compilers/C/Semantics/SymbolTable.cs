using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Semantics;

/// <summary>What an ordinary identifier stands for. Exactly one of the properties is set.</summary>
internal sealed record Meaning
{
    public CSymbol? Symbol { get; init; }

    public CType? Typedef { get; init; }

    public IntegerConstant? Enumerator { get; init; }
}

/// <summary>The names and tags that one block or parameter list declares.</summary>
internal sealed class Scope
{
    public Dictionary<string, Meaning> Names { get; } = [];

    public Dictionary<string, CType> Tags { get; } = [];
}

/// <summary>The open scopes, and the rules by which several declarations name one thing (C89 3.1.2).</summary>
internal sealed class SymbolTable(Diagnostics diagnostics)
{
    private readonly List<Scope> scopes = [new()];
    private readonly Dictionary<string, CSymbol> linked = [];
    private readonly Dictionary<CSymbol, SourcePosition> firstUses = [];

    /// <summary>What the file defines with static storage, in order.</summary>
    public List<CSymbol> Definitions { get; } = [];

    public Scope Innermost => scopes[^1];

    public bool IsAtFileScope => scopes.Count == 1;

    /// <summary>Reads something with a scope open.</summary>
    public T Within<T>(Scope scope, Func<T> parse)
    {
        scopes.Add(scope);
        try
        {
            return parse();
        }
        finally
        {
            scopes.RemoveAt(scopes.Count - 1);
        }
    }

    public Meaning? Find(string name) => scopes.FindLast(scope => scope.Names.ContainsKey(name))?.Names[name];

    public CType? FindTag(string tag) => scopes.FindLast(scope => scope.Tags.ContainsKey(tag))?.Tags[tag];

    public void Declare(Token name, Meaning meaning)
    {
        bool repeats = Innermost.Names.TryGetValue(name.Text, out var earlier);
        bool isSame = (earlier, meaning) switch
        {
            ({ Typedef: { } a }, { Typedef: { } b }) => TypeRules.AreCompatible(a, b),
            _ => meaning.Symbol is not null && earlier?.Symbol == meaning.Symbol,
        };
        if (repeats && !isSame)
        {
            throw new SourceErrorException(name.Position, $"'{name.Text}' is already declared{At(earlier?.Symbol)}");
        }

        Innermost.Names[name.Text] = meaning;
    }

    /// <summary>
    /// Declares a function, or a variable that is extern or at file scope, joining any earlier declaration.
    /// </summary>
    public CSymbol DeclareLinked(Token name, CType type, Storage storage)
    {
        if (!linked.TryGetValue(name.Text, out var symbol))
        {
            linked[name.Text] = symbol = new CSymbol(name.Text, type, storage, name.Position);
        }
        else if (TypeRules.AreCompatible(symbol.Type, type))
        {
            symbol.Type = TypeRules.Composite(symbol.Type, type);
        }
        else if (symbol.IsImplicit
            && type is FunctionType { Result: VoidType or PointerType or IntegerType { Size: <= 4 } })
        {
            // Old programs call a function before they define it; the calls already made still work.
            symbol.Type = type;
        }
        else if (IsOldDeclarationOf(symbol.Type, type) || (!symbol.IsDefined && IsOldDeclarationOf(type, symbol.Type)))
        {
            diagnostics.Warning(
                name.Position,
                $"'{name.Text}' is '{type}' here, but was '{symbol.Type}'{At(symbol)}; the prototype counts");
            symbol.Type = type is FunctionType { HasPrototype: true } ? type : symbol.Type;
        }
        else
        {
            string how = symbol.IsImplicit ? "assumed, at its first call, to be" : "declared as";
            throw new SourceErrorException(
                name.Position,
                $"'{name.Text}' is '{type}' here, but was {how} '{symbol.Type}'{At(symbol)}");
        }

        symbol.IsImplicit = false;
        symbol.Storage = storage == Storage.Static ? storage : symbol.Storage;
        Declare(name, new Meaning { Symbol = symbol });
        return symbol;
    }

    /// <summary>A function that is called with no declaration in scope.</summary>
    public CSymbol DeclareImplicitly(Token name, FunctionType type)
    {
        linked.TryAdd(name.Text, new CSymbol(name.Text, type, Storage.External, name.Position) { IsImplicit = true });
        return linked[name.Text];
    }

    public bool IsLinked(string name) => linked.ContainsKey(name);

    public void Define(CSymbol symbol)
    {
        if (!symbol.IsDefined)
        {
            symbol.IsDefined = true;
            Definitions.Add(symbol);
        }
    }

    public void NoteUse(CSymbol symbol, SourcePosition position) => firstUses.TryAdd(symbol, position);

    /// <summary>Checks what only the end of the file can tell.</summary>
    public void Finish()
    {
        foreach (var symbol in linked.Values)
        {
            if (symbol is { IsDefined: true, Type: ArrayType { IsComplete: false, Element.IsComplete: true } array })
            {
                diagnostics.Warning(symbol.Position, $"the array '{symbol.Name}' is given one element");
                symbol.Type = new ArrayType(array.Element, 1);
            }
            else if (symbol is { IsDefined: true, Type: not FunctionType and { IsComplete: false } })
            {
                diagnostics.Error(symbol.Position, $"the size of '{symbol.Name}' is not known");
            }
            else if (symbol is { IsDefined: false, Storage: Storage.Static }
                && firstUses.TryGetValue(symbol, out var use))
            {
                diagnostics.Warning(use, $"the static function '{symbol.Name}' is never defined");
            }
        }
    }

    // Programs from before ANSI C say "char *malloc();" or "int free();" beside the header. The calls are the same.
    private static bool IsOldDeclarationOf(CType prototype, CType old) =>
        prototype is FunctionType { HasPrototype: true, Result: var promised }
        && old is FunctionType { HasPrototype: false, Result: var result }
        && IsWordOrNothing(promised)
        && IsWordOrNothing(result)
        && !TypeRules.AreCompatible(promised, result);

    private static bool IsWordOrNothing(CType type) =>
        type is VoidType or ((PointerType or IntegerType) and { Size: 4 });

    private static string At(CSymbol? symbol) =>
        symbol is null ? "" : $" at line {symbol.Position.Line} of {symbol.Position.Source?.Name}";
}
