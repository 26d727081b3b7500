using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Reads initializers into a flat list of values and offsets (C99 6.7.8).</summary>
internal sealed class InitializerParser(Parser parser)
{
    /// <summary>Gives the symbol its initializer, and its length if it is an array that has none.</summary>
    public void Parse(CSymbol symbol)
    {
        if (symbol.Type is ArrayType { RuntimeSize: not null } or ArrayType { Element.IsComplete: false }
            or (not ArrayType and { IsComplete: false }))
        {
            throw new SourceErrorException(
                symbol.Position,
                $"'{symbol.Type}' cannot be initialized: its size is not known");
        }

        var reader = new Reader(parser, symbol.Storage != Storage.Automatic);
        reader.ParseWhole(new Subobject(symbol.Type, 0, symbol.Alignment, null));
        if (symbol.Type is ArrayType { IsComplete: false, Element: var element })
        {
            symbol.Type =
                new ArrayType(element, element.Size == 0 ? 0 : (reader.End + element.Size - 1) / element.Size);
        }

        symbol.Initializer = new Initializer(reader.Values.Since(0), Math.Max(symbol.Type.Size, reader.End));
    }

    // Inner braces may be left out, and a designator may name something several levels down, after which the list
    // goes on from there. So each pair of braces keeps a path of the aggregates that it has entered.
    private sealed class Reader(Parser parser, bool isStatic)
    {
        public InitialValues Values { get; } = new();

        /// <summary>The offset just past the last part that was mentioned.</summary>
        public int End { get; private set; }

        private TokenCursor Tokens => parser.Tokens;

        // initializer: assignment | braced
        public void ParseWhole(Subobject target)
        {
            if (Tokens.Current.Is("{"))
            {
                ParseBraced(target);
                return;
            }

            var value = parser.Expressions.ParseAssignment();
            if (target.Type is ArrayType && !target.Takes(value))
            {
                throw new SourceErrorException(value.Position, "the values of an array go in braces");
            }

            Add(target, value);
        }

        // braced: "{" [ item { "," item } [ "," ] ] "}"
        private void ParseBraced(Subobject target)
        {
            using var level = parser.Guard.Enter(Tokens.Take().Position);
            End = Math.Max(End, target.Offset + target.Type.Size);
            bool holdsText = Tokens.Current.Kind == TokenKind.String
                && target.Type is ArrayType { Element: IntegerType }
                && !Tokens.Peek().Is("[");
            var path = new Stack<Aggregate>([new Aggregate(target, isWhole: holdsText || target.Type.IsScalar)]);
            while (!Tokens.Current.Is("}"))
            {
                ParseItem(path);
                if (!Tokens.TryTake(",") && !Tokens.Current.Is("}"))
                {
                    throw Tokens.Expected("',' or '}'");
                }
            }

            Tokens.Take();
        }

        // item: [ designator { designator } "=" ] initializer
        private void ParseItem(Stack<Aggregate> path)
        {
            var range = Tokens.Current.Text is "." or "[" ? ParseDesignators(path) : null;
            int first = Values.Count;
            var value = Tokens.Current.Is("{") ? null : parser.Expressions.ParseAssignment();
            if (NextPart(path, value) is not { } part)
            {
                parser.Diagnostics.Warning(
                    value?.Position ?? Tokens.Position,
                    "there are more values than places for them");
                if (value is null)
                {
                    new Reader(parser, false).ParseBraced(new Subobject(new ArrayType(CType.Int, null), 0, 4, null));
                }

                return;
            }

            if (!part.Type.IsScalar)
            {
                Values.Reset(part.Offset, part.Type.Size);
            }

            if (value is null)
            {
                ParseBraced(part);
            }
            else
            {
                Add(part, value);
            }

            path.Peek().Advance();
            if (range is var (array, last))
            {
                Repeat(first, part, array, last, array == path.Peek());
            }
        }

        /// <summary>The part that takes the next value, entering aggregates whose braces were left out.</summary>
        private static Subobject? NextPart(Stack<Aggregate> path, Expression? value)
        {
            while (true)
            {
                if (path.Peek().Current is { } part)
                {
                    if (value is null || part.Takes(value))
                    {
                        return part;
                    }

                    path.Push(part.Type is { IsComplete: true, Size: 0 }
                        ? throw new SourceErrorException(value.Position, "a member of size 0 needs its own braces")
                        : new Aggregate(part, isWhole: false));
                }
                else if (path.Count > 1)
                {
                    path.Pop();
                    path.Peek().Advance();
                }
                else
                {
                    return null;
                }
            }
        }

        // designator: "." name | "[" constant [ "..." constant ] "]"
        private (Aggregate Array, int Last)? ParseDesignators(Stack<Aggregate> path)
        {
            while (path.Count > 1)
            {
                path.Pop();
            }

            (Aggregate, int)? range = null;
            while (true)
            {
                if (Tokens.Take().Is("."))
                {
                    var name = Tokens.ExpectName("the name of a member");
                    while (path.Peek().SeekMember(name) is { } anonymous)
                    {
                        path.Push(new Aggregate(anonymous, isWhole: false));
                    }
                }
                else
                {
                    var low = parser.Expressions.ParseConstant();
                    if (Tokens.TryTake("..."))
                    {
                        range = range is null
                            ? (path.Peek(), path.Peek().SeekElement(parser.Expressions.ParseConstant()))
                            : throw new SourceErrorException(
                                low.Position,
                                "two ranges in one designator are not supported");
                    }

                    path.Peek().SeekElement(low);
                    Tokens.Expect("]");
                }

                if (Tokens.Current.Text is not ("." or "["))
                {
                    Tokens.TryTake("=");
                    return range;
                }

                path.Push(new Aggregate(path.Peek().Current!, isWhole: false));
            }
        }

        /// <summary>Copies the values just read for the first element of a range to the other elements.</summary>
        private void Repeat(int first, Subobject part, Aggregate array, int last, bool hasAdvanced)
        {
            var originals = Values.Since(first);
            int copies = last - array.Index + (hasAdvanced ? 1 : 0);
            if (Values.Count + ((long)copies * originals.Count) > CLimits.InitializerValues)
            {
                throw new SourceErrorException(
                    Tokens.Position,
                    $"the initializer has more than {CLimits.InitializerValues} values");
            }

            for (int copy = 1; copy <= copies && originals.Count > 0; copy++)
            {
                int distance = copy * array.Stride;
                Values.Reset(part.Offset + distance, part.Type.IsScalar ? 0 : part.Type.Size);
                AddMoved(originals, distance);
            }

            array.Index += Math.Max(copies, 0);
            End = Math.Max(End, array.Whole.Offset + ((last + 1) * array.Stride));
        }

        private void Add(Subobject target, Expression value)
        {
            if (target.Type is ArrayType array)
            {
                value = Fit((StringLiteral)value, array);
            }
            else if (isStatic && value is SymbolReference { Symbol: { Name: "", Initializer: { } literal } }
                && target.Takes(value)
                && target.Type is RecordType)
            {
                AddMoved(literal.Values, target.Offset);
            }
            else
            {
                value = Conversions.Assign(value, target.Type, "the initializer", parser.Diagnostics);
                if (isStatic && !IsConstant(value, target))
                {
                    throw new SourceErrorException(
                        value.Position,
                        "the initial value of a static variable must be constant");
                }
            }

            if (!isStatic || target.Type is not RecordType)
            {
                Values.Add(new InitialValue(target.Offset, target.Alignment, target.Bits, value));
            }

            End = Math.Max(End, target.Offset + (target.Bits?.UnitSize ?? value.Type.Size));
        }

        private void AddMoved(IEnumerable<InitialValue> values, int distance)
        {
            foreach (var value in values)
            {
                Values.Add(value with { Offset = value.Offset + distance });
            }
        }

        private static bool IsConstant(Expression value, Subobject target) => AddressConstant.Of(value) switch
        {
            null => value is FloatConstant,
            { Base: null } => true,
            _ => target is { Bits: null, Alignment: >= 4 },
        };

        private StringLiteral Fit(StringLiteral text, ArrayType array)
        {
            if (array.Length is null || text.Bytes.Length <= array.Size)
            {
                return text;
            }

            // The terminator alone may be left out.
            if (text.Bytes.Length > array.Size + array.Element.Size)
            {
                parser.Diagnostics.Warning(text.Position, $"the string is longer than '{array}' and is cut short");
            }

            return new StringLiteral(text.Bytes[..array.Size], array, text.Position);
        }
    }
}
