namespace Mpex.Compilers.C.Types;

/// <summary>Writes types as a cast would, for messages.</summary>
internal static class TypeNames
{
    // Typedefs can describe a type whose full spelling is exponentially long.
    private const int ParameterListDepth = 2;

    public static string Spell(CType type) => Spell(type, "", 0);

    private static string Spell(CType type, string inner, int depth)
    {
        string qualifiers = (type.IsConst ? "const " : "") + (type.IsVolatile ? "volatile " : "");
        switch (type)
        {
            case PointerType pointer:
                string starred = $"{(pointer.IsLong ? '^' : '*')}{qualifiers}{inner}".TrimEnd();
                return Spell(
                    pointer.Target,
                    pointer.Target is ArrayType or FunctionType ? $"({starred})" : starred,
                    depth);
            case ArrayType array:
                return Spell(array.Element, $"{inner}[{array.Length}]", depth);
            case FunctionType function:
                return Spell(function.Result, $"{inner}({SpellParameters(function, depth)})", depth);
            default:
                return $"{qualifiers}{BaseName(type)} {inner}".TrimEnd();
        }
    }

    private static string SpellParameters(FunctionType function, int depth) => function switch
    {
        { HasPrototype: false } => "",
        { Parameters: [] } => "void",
        _ when depth >= ParameterListDepth => "...",
        _ => string.Join(", ", function.Parameters.Select(parameter => Spell(parameter, "", depth + 1)))
            + (function.IsVariadic ? ", ..." : ""),
    };

    private static string BaseName(CType type) => type switch
    {
        IntegerType integer => integer.Name,
        FloatType real => real.Name,
        RecordType { Definition: var record } => $"{(record.IsUnion ? "union" : "struct")} {record.Tag ?? "{...}"}",
        _ => "void",
    };
}
