using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>Reads and checks the dimensions of an array, once every declaration has been seen.</summary>
internal static class ArrayBounds
{
    public static void Resolve(ProgramUnit unit, Entity entity)
    {
        if (entity.DimensionText is not { } cursor)
        {
            return;
        }

        var parser = new ExpressionParser(unit, cursor);
        var dimensions = cursor.TakeParenthesized(() =>
        {
            var first = cursor.TryTake("*") ? null : parser.ParseInteger();
            return first is not null && cursor.TryTake(":")
                ? new Dimension(first, cursor.TryTake("*") ? null : parser.ParseInteger())
                : new Dimension(Operators.Integer(1, cursor.Position), first);
        });
        double count = dimensions.Aggregate(1.0, (product, dimension) => dimension is (Constant lower, Constant upper)
            ? product * Math.Max(0, upper.Number.Real - lower.Number.Real + 1)
            : double.NaN);
        string? fault = count switch
        {
            _ when dimensions.Count is 0 or > FortranLimits.Dimensions =>
                $"must have 1 to {FortranLimits.Dimensions} dimensions",
            _ when dimensions.SkipLast(1).Any(dimension => dimension.Upper is null) =>
                "can have * only as its last dimension",
            _ when entity.IsResult => "is the function's result, and cannot be an array",
            double.NaN when !entity.IsDummy => "is not a parameter, so its bounds must be constant",
            0 => "has an upper bound below its lower bound",
            _ when count * Math.Max(unit.TypeOf(entity).Size, 1) > FortranLimits.ObjectSize =>
                $"is larger than {FortranLimits.ObjectSize} bytes",
            _ => null,
        };
        entity.Dimensions = dimensions;
        entity.Count = double.IsNaN(count) || fault is not null ? null : (int)count;
        if (fault is not null)
        {
            throw new SourceErrorException(entity.Position, $"{entity.Name} {fault}");
        }
    }
}
