using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;

namespace Mpex.Compilers.Assembler.Directives;

/// <summary>The directives that lay down data or leave room for it.</summary>
internal static class DataDirectives
{
    private const int MaxAlignment = 4096;

    public static void Integers(Statement statement, int size, int alignment)
    {
        Scanner scanner = statement.Scanner;
        Section section = statement.Module.BeginData(alignment);
        do
        {
            if (scanner.Peek() == '"')
            {
                byte[] text = Literals.String(scanner);
                section.Write(text);
                section.Skip(-text.Length & (size - 1));
            }
            else
            {
                section.Write(scanner.AtEndOfStatement ? 0 : Integer(statement, section, size), size);
            }
        }
        while (scanner.Accept(','));
    }

    /// <summary>The value, if it fits in so many bytes as a signed or an unsigned number.</summary>
    public static long Fit(long value, int size) =>
        size == sizeof(long) || value >> (8 * size) == 0 || value >> ((8 * size) - 1) == -1
            ? value
            : throw new StatementException($"{value} does not fit in {8 * size} bits");

    public static void Reals(Statement statement, int size)
    {
        Section section = statement.Module.BeginData(size);
        Span<byte> bytes = stackalloc byte[size];
        do
        {
            string text = statement.Scanner.RawOperand();
            if (size == sizeof(float))
            {
                BinaryPrimitives.WriteSingleBigEndian(bytes, Real<float>(text));
            }
            else
            {
                BinaryPrimitives.WriteDoubleBigEndian(bytes, Real<double>(text));
            }

            section.Write(bytes);
        }
        while (statement.Scanner.Accept(','));
    }

    public static void Strings(Statement statement, bool terminated)
    {
        Section section = statement.Module.BeginData(1);
        do
        {
            section.Write(Literals.String(statement.Scanner));
            section.Write(terminated ? [0] : []);
        }
        while (statement.Scanner.Accept(','));
    }

    public static void Block(Statement statement) =>
        statement.Module.BeginData(1).Skip(Operand(statement, 0));

    public static void Align(Statement statement)
    {
        statement.Module.BeginData(1).Align(Alignment(Operand(statement, 8)));
        if (statement.Name is { } name)
        {
            statement.Module.DefineHere(name);
        }
    }

    public static int Alignment(int bytes) => int.IsPow2(bytes) && bytes <= MaxAlignment
        ? bytes
        : throw new StatementException($"an alignment must be a power of 2, up to {MaxAlignment}");

    public static void Origin(Statement statement)
    {
        int origin = Operand(statement, 0);
        Section section = statement.Module.BeginData(1);
        section.Skip(origin >= section.Length
            ? origin - section.Length
            : throw new StatementException($"the location counter is already at {section.Length}"));
    }

    public static void SpaceNumber(Statement statement)
    {
        string name = statement.Scanner.Name().ToString();
        SpaceState space = statement.Module.Spaces.Find(each => each.Attributes.Name == name)
            ?? throw new StatementException($"there is no space {name}");
        statement.Module.BeginData(sizeof(int)).Write(space.Attributes.Number, sizeof(int));
    }

    private static T Real<T>(string text)
        where T : struct, IFloatingPointIeee754<T>
    {
        if (!T.TryParse(text, NumberStyles.Float, null, out T value))
        {
            throw new StatementException($"expected a decimal number but found '{text}'");
        }

        bool overflows = T.IsInfinity(value) && text.Any(char.IsAsciiDigit);
        return overflows ? throw new StatementException($"{text} is too large for this type") : value;
    }

    private static int Operand(Statement statement, int omitted) =>
        statement.Scanner.AtEndOfStatement ? omitted : (int)statement.Parser.Constant(0, Section.MaxLength);

    private static long Integer(Statement statement, Section section, int size)
    {
        int start = statement.Scanner.Position;
        Value value = statement.Parser.Expression();
        if (value.IsConstant)
        {
            return Fit(value.Selector.Apply(value.Constant), size);
        }

        if (section.IsZero)
        {
            throw new StatementException($"subspace {section.Attributes.Name} is ZERO, so it cannot hold an address");
        }

        section.Add(new Reference(value, statement.PositionOf(start)) { Size = size });
        return 0;
    }
}
