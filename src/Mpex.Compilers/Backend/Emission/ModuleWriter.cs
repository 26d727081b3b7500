using System.Buffers.Binary;
using System.Text;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Emission;

/// <summary>
/// The assembly text of one module. It notes the symbols that are used, to import those that are not defined.
/// </summary>
internal sealed class ModuleWriter
{
    private readonly IrModule module;
    private readonly StringBuilder text = new();
    private readonly HashSet<Symbol> referenced = [];
    private readonly SortedSet<string> millicode = new(StringComparer.Ordinal);
    private readonly Dictionary<Symbol, Symbol> plabels = [];
    private int labelCount;

    public ModuleWriter(IrModule module, BackendOptions options)
    {
        this.module = module;
        Options = options;
        Line($".MODULE {Quote(module.Name)},\"{options.Language}\"");
        Line(".IMPORT $global$,DATA");
        foreach (string name in module.BlockDataNames)
        {
            Line($".BLOCKDATA {name}");
        }

        Note(".COPYRIGHT", module.Copyright);
        Note(".VERSION", module.Version);
    }

    public BackendOptions Options { get; }

    /// <summary>The options of .EXPORT, .IMPORT and .COMM that carry a symbol's type to the linker.</summary>
    public static string TypeOptions(Symbol symbol)
    {
        if (symbol.Check is not { Level: > 0 } check)
        {
            return "";
        }

        string count = symbol.Kind == SymbolKind.Code ? $",ARGS={check.Arguments.Count}" : "";
        string arguments = check.Level < 3 ? "" : string.Concat(check.Arguments.Select(a => $",ARG=0x{a.Encode():X8}"));
        return $",CHECK={check.Level},TYPE=0x{check.Result.Encode():X8}{count}{arguments}";
    }

    /// <summary>Writes statements, with their operands in a column.</summary>
    public void Line(ReadOnlySpan<char> statements)
    {
        foreach (var range in statements.Split('\n'))
        {
            var statement = statements[range];
            int blank = statement.IndexOf(' ');
            text.Append(' ', 8).Append(blank < 0 ? statement : statement[..blank]);
            if (blank >= 0)
            {
                text.Append(' ', Math.Max(11 - blank, 0)).Append(statement[blank..]);
            }

            text.Append('\n');
        }
    }

    public void Label(string name, string statement = "") =>
        text.Append(name).Append(statement.Length == 0 ? ":" : " ").Append(statement).Append('\n');

    public void Comment(string comment) =>
        text.Append("; ").Append(Diagnostic.Printable(comment.TrimEnd())).Append('\n');

    public string NewLabel() => $"L$B{++labelCount}";

    public string Reference(Symbol symbol)
    {
        referenced.Add(symbol);
        return symbol.Name;
    }

    public bool IsReferenced(Symbol symbol) => referenced.Contains(symbol);

    public string Millicode(string name)
    {
        millicode.Add(name);
        return name;
    }

    /// <summary>The lines that bring a datum into reach of r1, and the operand that then addresses it.</summary>
    public (string Before, string Operand) DataReference(Symbol symbol, int offset)
    {
        string place = $"{Reference(symbol)}-$global${(offset == 0 ? "" : offset.ToString("+0;-0"))}";
        bool mayBeImported = !symbol.IsDefined || symbol.Linkage != Linkage.Local;
        string before = module.MoreGlobals && mayBeImported
            ? $"addil NLR'{place},%r27\nldo N'{place}(%r1),%r1\n"
            : $"addil LR'{place},%r27\n";
        return (before, $"RR'{place}(%r1)");
    }

    /// <summary>A data word that holds a procedure's plabel, which only the loader can complete.</summary>
    public Symbol Plabel(Symbol procedure)
    {
        if (!plabels.TryGetValue(procedure, out var word))
        {
            plabels[procedure] = word = module.Private("L", SymbolKind.Data);
            module.DefineData(word, Linkage.Local, 4, 4, DataKind.Constant).WriteAddress(0, procedure);
        }

        return word;
    }

    public Symbol RealConstant(Value constant)
    {
        Span<byte> bytes = stackalloc byte[constant.Type.Size()];
        if (constant.Type == IrType.F32)
        {
            BinaryPrimitives.WriteSingleBigEndian(bytes, (float)constant.Real);
        }
        else
        {
            BinaryPrimitives.WriteDoubleBigEndian(bytes, constant.Real);
        }

        return module.Literal(bytes, bytes.Length);
    }

    // Each procedure has a subspace of its own, so that the linker can put long branch stubs between them.
    public void BeginProcedure(ProcedureEntry entry, string? locality)
    {
        var symbol = entry.Symbol;
        string declaration = symbol.Linkage switch
        {
            Linkage.Local => $".PARAM {symbol.Name},ENTRY",
            Linkage.Exported => $".EXPORT {symbol.Name},ENTRY{(symbol.IsSecondary ? ",SEC_DEF" : "")}",
            Linkage.PrimaryEntry => $".EXPORT {symbol.Name},PRI_PROG",
            _ => $".EXPORT {symbol.Name},SEC_PROG",
        };
        text.Append('\n');
        Line(".SPACE $TEXT$");
        Line(locality is null ? ".NSUBSPA $CODE$" : $".LOCALITY {locality}");
        Line($"{declaration},{ArgumentLocations.OfEntry(entry)}".TrimEnd(',') + TypeOptions(symbol));
        if (symbol.IsAlsoStart)
        {
            Line(".EXPORT _start,SEC_PROG,SEC_DEF");
            Label("_start");
        }

        Label(symbol.Name);
    }

    /// <summary>Adds the data and the imports, and returns the whole text.</summary>
    public string Finish()
    {
        text.Append('\n');
        new DataWriter(this).Write(module.DataObjects);
        foreach (var symbol in referenced.Where(symbol => !symbol.IsDefined))
        {
            Line($".IMPORT {symbol.Name},{(symbol.Kind == SymbolKind.Code ? "CODE" : "DATA")}{TypeOptions(symbol)}");
        }

        foreach (string name in millicode)
        {
            Line($".IMPORT {name},MILLICODE");
        }

        return text.ToString();
    }

    private static string Quote(string value) => DataWriter.Quote(SourceBytes.Encode(value));

    private void Note(string directive, string? value)
    {
        if (value is not null)
        {
            Line($"{directive} {Quote(value)}");
        }
    }
}
