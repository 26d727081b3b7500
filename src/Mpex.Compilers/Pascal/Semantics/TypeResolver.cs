using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Semantics;

/// <summary>Turns the syntax of types and of parameter lists into types, and lays out records and arrays.</summary>
internal sealed class TypeResolver(Scope scope, NestingGuard guard)
{
    private readonly ConstantEvaluator constants = new(scope, guard);
    private readonly Queue<(PointerType Pointer, Name Target)> openPointers = [];

    public PascalType Resolve(TypeDenoter denoter)
    {
        using var level = guard.Enter(denoter.Position);
        return denoter switch
        {
            NamedDenoter named => Named(named.Name),
            EnumerationDenoter enumeration => Enumeration(enumeration.Names),
            SubrangeDenoter subrange => Subrange(subrange),
            StringDenoter text =>
                new StringType((int)constants.Ordinal(text.MaxLength, IntegerRange(1, StringType.Longest))),
            PointerDenoter pointer => Pointer(pointer.Target),
            ArrayDenoter array => ArrayOf(array),
            SetDenoter set => SetOf(set.Element),
            FileDenoter file => FileOf(file.Component),
            _ => Record((RecordDenoter)denoter),
        };
    }

    /// <summary>Looks up what pointers point to, at the end of their section.</summary>
    public void ClosePointers(Diagnostics diagnostics)
    {
        while (openPointers.TryDequeue(out var open))
        {
            diagnostics.Attempt(() => open.Pointer.Target = Named(open.Target));
        }
    }

    /// <summary>Declares the parameters, hidden ones too, in <paramref name="inner"/>.</summary>
    public Signature Resolve(Heading heading, Routine? owner, Scope inner)
    {
        var parameters = new List<Variable>();
        foreach (var group in heading.Parameters)
        {
            PascalType? shared = null;
            foreach (var name in group.Names)
            {
                // Each string has its own limit, but conformant arrays of one group share their bounds.
                var type = shared = shared is null or StringType ? FormalType(group, group.Type, owner, inner) : shared;
                if (type.ContainsFile && group.Passing == Passing.Value)
                {
                    throw name.Error("a file can only be passed as a VAR parameter");
                }

                parameters.Add(new Variable(name.Text, type, owner) { Passing = group.Passing });
                inner.Declare(name, parameters[^1]);
            }
        }

        var result = !heading.IsFunction
            ? null
            : Named(heading.Result ?? throw heading.Name.Error("a function needs a result type"));
        return result is { ContainsFile: true }
            ? throw heading.Name.Error("a function cannot return a file")
            : new(parameters, result);
    }

    private static OrdinalType IntegerRange(long low, long high) =>
        new(StandardTypes.Integer, low, high, OrdinalType.StorageFor(low, high));

    private PascalType FormalType(FormalGroup group, TypeDenoter denoter, Routine? owner, Scope inner)
    {
        using var level = guard.Enter(denoter.Position);
        switch (denoter)
        {
            case RoutineDenoter routine:
                return new RoutineType(Resolve(routine.Heading, null, new Scope(null)));
            case ArrayDenoter { Index: BoundsDenoter bounds } array:
                var index = Ordinal(new NamedDenoter(bounds.Type));
                Variable Bound(Name name)
                {
                    var bound = new Variable(name.Text, index, owner) { IsReadOnly = true };
                    inner.Declare(name, bound);
                    return bound;
                }

                var (low, high) = (Bound(bounds.Low), Bound(bounds.High));
                var element = FormalType(group, array.Element, owner, inner);
                return new ArrayType(index, element, array.IsPacked, 0)
                {
                    Bounds = (low, high),
                    ContainsFile = element.ContainsFile,
                };
            case NamedDenoter named when group.Passing != Passing.Value && denoter == group.Type
                && scope.FindType(named.Name) == StandardTypes.AnyString:
                return new StringType(0)
                {
                    Name = "string",
                    Limit = new Variable("limit", StandardTypes.Integer, owner),
                };
            default:
                return Resolve(denoter);
        }
    }

    private PascalType Named(Name name) =>
        scope.FindType(name) is var type && type != StandardTypes.AnyString ? type : StandardTypes.DefaultString;

    private OrdinalType Ordinal(TypeDenoter denoter) => Resolve(denoter) as OrdinalType
        ?? throw new SourceErrorException(denoter.Position, "expected an ordinal type");

    private OrdinalType Enumeration(List<Name> names)
    {
        var type = new OrdinalType(null, 0, names.Count - 1, OrdinalType.StorageFor(0, names.Count - 1))
        {
            ValueNames = names.ConvertAll(name => name.Text),
        };
        for (int i = 0; i < names.Count; i++)
        {
            scope.Declare(names[i], new NamedConstant(new Constant(type, i)));
        }

        return type;
    }

    private OrdinalType Subrange(SubrangeDenoter subrange)
    {
        var low = constants.Evaluate(subrange.Low);
        var host = (low.Type as OrdinalType)?.Host ?? throw subrange.Low.Mismatch("an ordinal value", low.Type);
        long high = constants.Ordinal(subrange.High, host);
        var storage = host == StandardTypes.Integer ? OrdinalType.StorageFor(low.Ordinal, high) : host.Storage;
        return low.Ordinal <= high
            ? new OrdinalType(host, low.Ordinal, high, storage)
            : throw subrange.Low.Error("the lower bound is above the upper bound");
    }

    private PointerType Pointer(Name target)
    {
        var pointer = new PointerType(target.Text);
        openPointers.Enqueue((pointer, target));
        return pointer;
    }

    private ArrayType ArrayOf(ArrayDenoter array)
    {
        var (index, element) = (Ordinal(array.Index), Resolve(array.Element));
        long count = index.High - index.Low + 1;
        int size = PascalType.CheckSize(
            BitField.OfElement(element, array.IsPacked) is { } bits
                ? ((count * bits.Width) + 7) / 8
                : count * element.Size,
            array.Position);
        return new ArrayType(index, element, array.IsPacked, size) { ContainsFile = element.ContainsFile };
    }

    private SetType SetOf(TypeDenoter denoter)
    {
        var element = Ordinal(denoter);
        element = element == StandardTypes.Integer || element == StandardTypes.ShortInt
            ? IntegerRange(0, byte.MaxValue)
            : element;
        return element is { Low: >= 0, High: <= SetType.MaxElement }
            ? new SetType(element)
            : throw new SourceErrorException(
                denoter.Position,
                $"a set holds only values from 0 to {SetType.MaxElement}");
    }

    private FileType FileOf(TypeDenoter denoter) => Resolve(denoter) switch
    {
        { ContainsFile: true } => throw new SourceErrorException(denoter.Position, "a file cannot hold files"),
        { Size: >= short.MaxValue } =>
            throw new SourceErrorException(
                denoter.Position,
                $"a file's component must be under {short.MaxValue} bytes"),
        var component => new FileType(component, isText: false) { ContainsFile = true },
    };

    private RecordType Record(RecordDenoter record)
    {
        var layout = new RecordLayout(record.IsPacked);
        Lay(record.Fields, layout);
        return layout.Finish();
    }

    private void Lay(FieldList list, RecordLayout layout)
    {
        foreach (var group in list.Fixed)
        {
            var type = Resolve(group.Type);
            group.Names.ForEach(name => layout.Add(name, type));
        }

        if (list.Variants is not { } part)
        {
            return;
        }

        var tagType = Ordinal(new NamedDenoter(part.TagType));
        constants.Labels(part.Variants.Select(variant => variant.Labels), tagType);
        if (part.Tag is not null)
        {
            layout.Add(part.Tag, tagType);
        }

        long start = layout.Next;
        foreach (var variant in part.Variants)
        {
            layout.Next = start;
            Lay(variant.Fields, layout);
        }
    }
}
