using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Directives;

/// <summary>
/// The keywords after a symbol's name: its type, attributes, argument locations and type descriptors.
/// </summary>
internal sealed class SymbolOptions
{
    private const uint ClassicPacking = 0x10000000;

    private readonly Statement statement;
    private readonly List<TypeDescriptor> arguments = [];
    private TypeDescriptor? descriptor;
    private int? checkLevel;
    private int? count;
    private int? fewest;
    private int? most;
    private int privilegeLevel = Declaration.UserLevel;
    private bool isKept;

    private SymbolOptions(Statement statement) => this.statement = statement;

    public static Declaration Read(Statement statement, Symbol symbol)
    {
        var position = statement.Position;
        var options = new SymbolOptions(statement);
        while (statement.NextKeyword() is { } keyword)
        {
            symbol = options.TryRead(keyword) ? symbol : options.Apply(keyword, symbol);
        }

        return new Declaration(options.WithSignature(symbol), position)
        {
            PrivilegeLevel = options.privilegeLevel,
            IsKept = options.isKept,
        };
    }

    /// <summary>Applies ARGW0= to ARGW3= or RTNVAL=.</summary>
    public static ArgumentLocations Locate(Statement statement, string keyword, ArgumentLocations locations) =>
        keyword switch
        {
            "RTNVAL" => locations.WithResult(Location(statement.Scanner)),
            "ARGW0" or "ARGW1" or "ARGW2" or "ARGW3" =>
                locations.WithWord(keyword[^1] - '0', Location(statement.Scanner)),
            _ => throw Unknown(keyword),
        };

    public static StatementException Unknown(string keyword) => new(keyword == "TSPECIFIC"
        ? "thread-specific storage is not supported"
        : $"this directive has no keyword {keyword}");

    private static ArgumentLocation Location(Scanner scanner)
    {
        scanner.Expect('=');
        return scanner.Keyword() switch
        {
            "NO" => ArgumentLocation.None,
            "GR" => ArgumentLocation.General,
            "FR" => ArgumentLocation.Floating,
            "FU" => ArgumentLocation.Double,
            var other => throw new StatementException($"expected GR, FR, FU or NO but found {other}"),
        };
    }

    private static SymbolType? TypeNamed(string keyword) => keyword switch
    {
        "ABSOLUTE" => SymbolType.Absolute,
        "DATA" => SymbolType.Data,
        "CODE" => SymbolType.Code,
        "ENTRY" or "PLABEL" => SymbolType.Entry,
        "MILLICODE" => SymbolType.Millicode,
        "MILLI_EXT" => SymbolType.ExternalMillicode,
        "PRI_PROG" => SymbolType.PrimaryProgram,
        "SEC_PROG" => SymbolType.SecondaryProgram,
        _ => null,
    };

    private static uint DescriptorBits(string word)
    {
        string[] modes =
            ["VALUE", "REFERENCE", "VALUE_RESULT", "NAME", "GLOBAL", "RESULT", "PROCEDURE_MODE", "LONG_REFERENCE"];
        string[] structures =
        [
            "SIMPLE", "ARRAY", "RECORD", "POINTER", "LONG_POINTER", "CSTRING", "STRING", "PROCEDURE", "FUNCTION",
            "LABEL",
        ];
        string[] types =
        [
            "VOID", "INT8", "UINT8", "INT16", "UINT16", "INT32", "UINT32", "INT64", "UINT64", "REAL32", "REAL64",
            "REAL128", "COMPLEX64", "COMPLEX128", "COMPLEX256", "DECIMAL", "AGGREGATE",
        ];
        string[] alignments = ["ALIGN2", "ALIGN4", "ALIGN8", "ALIGN16"];

        // Each list is in the order of SOM's codes, from 1.
        uint bits = new TypeDescriptor(
            (PassingMode)Code(modes), (TypeStructure)Code(structures), (BaseType)Code(types), Code(alignments)).Bits;
        return word switch
        {
            "HP3000" => ClassicPacking,
            _ when bits != 0 || word == "ALIGN1" => bits,
            _ => throw new StatementException($"a type descriptor has no word {word}"),
        };

        int Code(string[] words) => Array.IndexOf(words, word) + 1;
    }

    private bool TryRead(string keyword)
    {
        switch (keyword)
        {
            case "PRIV_LEV":
                privilegeLevel = statement.Setting(0, 3);
                return true;
            case "KEEP":
                isKept = true;
                return true;
            case "CHECK":
                checkLevel = statement.Setting(0, 3);
                return true;
            case "TYPE":
                descriptor = Descriptor();
                return true;
            case "ARG":
                arguments.Add(Descriptor());
                return true;
            case "ARGS":
                count = statement.Setting(0, byte.MaxValue);
                return true;
            case "MIN_ARGS":
                fewest = statement.Setting(0, byte.MaxValue);
                return true;
            case "MAX_ARGS":
                most = statement.Setting(0, byte.MaxValue);
                return true;
            default:
                return false;
        }
    }

    private Symbol Apply(string keyword, Symbol symbol) => keyword switch
    {
        _ when symbol.Type == SymbolType.Null && TypeNamed(keyword) is { } type => symbol with { Type = type },
        "XLEAST" => symbol with { XLeast = (byte)statement.Setting(0, 3) },
        "HIDDEN" => symbol with { IsHidden = true },
        "RESIDENT" => symbol with { IsMemoryResident = true },
        "FROZEN" => symbol with { IsInitiallyFrozen = true },
        "SEC_DEF" => symbol with { IsSecondaryDefinition = true },
        "DUP_COMM" => symbol with { IsDuplicateCommon = true },
        "MUST_QUALIFY" => symbol with { MustQualify = true },
        "QUALIFIER" when statement.Scanner.Accept('=') =>
            symbol with { Qualifier = statement.Scanner.Name().ToString() },
        "NO_RELOCATION" => symbol with { NeedsNoRelocation = true },
        "LONG_RETURN" => symbol with { HasLongReturn = true },
        _ => symbol with { Arguments = Locate(statement, keyword, symbol.Arguments) },
    };

    // descriptor: = (number | word) {: (number | word)}
    private TypeDescriptor Descriptor()
    {
        Scanner scanner = statement.Scanner;
        scanner.Expect('=');
        uint bits = 0;
        do
        {
            bits |= char.IsAsciiDigit(scanner.Peek())
                ? (uint)statement.Parser.Constant(0, uint.MaxValue)
                : DescriptorBits(scanner.Keyword());
        }
        while (scanner.Accept(':'));
        return new TypeDescriptor(bits);
    }

    private Symbol WithSignature(Symbol symbol)
    {
        int level = checkLevel
            ?? (arguments.Count > 0 ? 3 : (count ?? fewest ?? most) is not null ? 2 : descriptor is not null ? 1 : 0);
        int total = count ?? arguments.Count;
        if (arguments.Count > Math.Min(total, byte.MaxValue))
        {
            throw new StatementException($"more than {Math.Min(total, byte.MaxValue)} arguments are described");
        }

        return level == 0 ? symbol : symbol with
        {
            CheckLevel = (byte)level,
            Signature = new Signature(descriptor ?? default)
            {
                ArgumentCount = (byte)total,
                MinimumArguments = (byte)(fewest ?? total),
                MaximumArguments = (byte)(most ?? total),
                Arguments = level == 3 ? [.. arguments, .. new TypeDescriptor[total - arguments.Count]] : [],
            },
        };
    }
}
