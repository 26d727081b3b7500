using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Parsing;

// Gives the variables of COMMON and EQUIVALENCE their offsets.
//
// Each member of a common block is aligned to its type, as HP's compiler and gfortran do. An equivalence joins two
// areas into one, moving the members of the local one; a common block may grow at its end but never at its start.
internal sealed class StorageLayout(ProgramUnit unit)
{
    /// <summary>The variable that a constant reference lies in, and its offset there.</summary>
    public static (Entity Entity, int Offset) Locate(Expression place)
    {
        switch (place)
        {
            case Substring { First: Constant first, Last: null or Constant } substring:
                var (whole, start) = Locate(substring.Whole);
                return (whole, start + first.Integer - 1);
            case Reference { Entity: { IsDummy: true } or { IsResult: true } } reference:
                throw new SourceErrorException(
                    place.Position,
                    $"{reference.Entity.Name} is a parameter or result, and has no storage of its own");
            case Reference { Entity.Count: not null } reference when reference.Subscripts.All(each => each is Constant):
                long index = 0;
                var dimensions = reference.Subscripts.Zip(reference.Entity.Dimensions);
                foreach (var (subscript, (lower, upper)) in dimensions.Reverse())
                {
                    long least = ((Constant)lower).Integer;
                    index = (index * (((Constant)upper!).Integer - least + 1)) + ((Constant)subscript).Integer - least;
                }

                return index >= 0 && index < reference.Entity.Count
                    ? (reference.Entity, (int)index * reference.Type.Size)
                    : throw new SourceErrorException(
                        place.Position,
                        $"this element lies outside {reference.Entity.Name}");
            default:
                throw new SourceErrorException(
                    place.Position,
                    "expected a variable, or a part of one with constant subscripts");
        }
    }

    public void PlaceCommonBlocks()
    {
        foreach (var block in unit.CommonBlocks.Values)
        {
            foreach (var member in block.Members)
            {
                member.Offset = block.Size.RoundUp(unit.TypeOf(member).Alignment);
                Extend(block, member);
            }
        }
    }

    // "(" place "," place { "," place } ")" { "," ... }
    public void ParseEquivalence(Cursor cursor)
    {
        var parser = new ExpressionParser(unit, cursor) { AllowsOneSubscript = true };
        foreach (var places in cursor.TakeList(() => cursor.TakeParenthesized(parser.ParsePlace)))
        {
            foreach (var place in places.Skip(1))
            {
                Join(Locate(places[0]), Locate(place), place.Position);
            }
        }

        cursor.ExpectEnd();
    }

    public void Finish()
    {
        foreach (var area in unit.Names.Values.Select(entity => entity.Area).OfType<StorageArea>().Distinct())
        {
            // A local area starts wherever its most demanding member is aligned.
            var strictest = area.Members.MaxBy(member => unit.TypeOf(member).Alignment)!;
            int lowest = area.Members.Min(member => member.Offset);
            int shift = area.CommonName is null ? -lowest + ((lowest - strictest.Offset) & 7) : 0;
            foreach (var member in area.Members)
            {
                member.Offset += shift;
                Extend(area, member);
                if (member.Offset < 0 || member.Offset % Math.Min(unit.TypeOf(member).Alignment, 4) != 0)
                {
                    string where = member.Offset < 0
                        ? "before the start of its common block"
                        : "at a misaligned address";
                    throw new SourceErrorException(member.Position, $"EQUIVALENCE puts {member.Name} {where}");
                }
            }
        }
    }

    private void Extend(StorageArea area, Entity member)
    {
        long end = (long)member.Offset + unit.SizeOf(member);
        area.Size = end <= FortranLimits.ObjectSize
            ? Math.Max(area.Size, (int)end)
            : throw new SourceErrorException(
                member.Position,
                $"the storage shared with {member.Name} exceeds {FortranLimits.ObjectSize} bytes");
    }

    private static void Join(
        (Entity Entity, int Offset) one,
        (Entity Entity, int Offset) other,
        SourcePosition position)
    {
        var (kept, moved) = (AreaOf(one.Entity), AreaOf(other.Entity));
        long shift = (long)one.Entity.Offset + one.Offset - other.Entity.Offset - other.Offset;
        if (kept == moved && shift == 0)
        {
            return;
        }

        if (kept == moved || (kept.CommonName is not null && moved.CommonName is not null)
            || Math.Abs(shift) > FortranLimits.ObjectSize)
        {
            throw new SourceErrorException(
                position,
                $"{one.Entity.Name} and {other.Entity.Name} already have other places");
        }

        if (moved.CommonName is not null || (kept.CommonName is null && moved.Members.Count > kept.Members.Count))
        {
            (kept, moved, shift) = (moved, kept, -shift);
        }

        foreach (var member in moved.Members)
        {
            (member.Area, member.Offset) = (kept, member.Offset + (int)shift);
            kept.Members.Add(member);
        }
    }

    private static StorageArea AreaOf(Entity entity) => entity.Area ??= new StorageArea(null) { Members = { entity } };
}
