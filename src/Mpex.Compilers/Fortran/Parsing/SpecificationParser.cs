using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>Reads the statements that declare names.</summary>
internal sealed class SpecificationParser(ProgramUnit unit)
{
    private readonly List<Cursor> equivalences = [];

    /// <summary>Returns false if the statement is of another kind.</summary>
    public bool TryParse(Cursor cursor)
    {
        if (new TypeStatement(unit, cursor).TryParse())
        {
            return true;
        }

        string? keyword = cursor.TakeAny(
            "DIMENSION", "COMMON", "EQUIVALENCE", "IMPLICIT", "PARAMETER",
            "EXTERNAL", "INTRINSIC", "SYSTEMINTRINSIC", "SAVE");
        switch (keyword)
        {
            case null:
                return false;
            case "DIMENSION":
                cursor.TakeList(() =>
                    ParseDeclarator(cursor) is { IsArray: true } array ? array : throw cursor.Expected("'('"));
                break;
            case "COMMON":
                ParseCommon(cursor);
                break;
            case "EQUIVALENCE":
                equivalences.Add(cursor);
                return true;
            case "IMPLICIT":
                ParseImplicit(cursor);
                break;
            case "PARAMETER":
                var constants = new TypeStatement(unit, cursor);
                cursor.TakeParenthesized(() => constants.ParseConstant(unit.TakeEntity(cursor)));
                break;
            case "SAVE":
                ParseSave(cursor);
                break;
            default:
                cursor.TakeList(() => ParseProcedure(cursor, Enum.Parse<Role>(keyword, ignoreCase: true)));
                break;
        }

        cursor.ExpectEnd();
        return true;
    }

    /// <summary>
    /// Works out what had to wait for the last declaration: dimensions, and places in shared storage.
    /// </summary>
    public void Finish()
    {
        foreach (var entity in unit.Names.Values.ToList())
        {
            unit.Attempt(() => ArrayBounds.Resolve(unit, entity));
        }

        var layout = new StorageLayout(unit);
        unit.Attempt(layout.PlaceCommonBlocks);
        equivalences.ForEach(cursor => unit.Attempt(() => layout.ParseEquivalence(cursor)));
        unit.Attempt(layout.Finish);
    }

    // declarator: name [ "(" dimension { "," dimension } ")" ]
    private Entity ParseDeclarator(Cursor cursor)
    {
        var entity = unit.TakeEntity(cursor);
        entity.TakeDimensions(cursor);
        return entity;
    }

    // [ "/" [ name ] "/" ] declarator { [ "," ] ( "/" [ name ] "/" | "," ) declarator }
    private void ParseCommon(Cursor cursor)
    {
        string name = "";
        do
        {
            if (cursor.TryTake("/"))
            {
                name = cursor.IsAtName ? cursor.TakeName() : "";
                cursor.Expect("/");
            }

            var position = cursor.Position;
            var entity = ParseDeclarator(cursor);
            entity.Decide(Role.Variable, position);
            if (entity.Area is not null || entity.IsDummy || entity.IsResult)
            {
                string why = entity.Area is null ? "a parameter or result, and cannot be" : "already";
                throw new SourceErrorException(position, $"{entity.Name} is {why} in COMMON");
            }

            unit.CommonBlocks.TryAdd(name, new StorageArea(name));
            entity.Area = unit.CommonBlocks[name];
            entity.Area.Members.Add(entity);
        }
        while (cursor.TryTake(",") || cursor.Current == '/');
    }

    // "NONE" | type "(" letter [ "-" letter ] { "," ... } ")" { "," ... }
    private void ParseImplicit(Cursor cursor)
    {
        if (cursor.TryTake("NONE"))
        {
            Array.Clear(unit.ImplicitTypes);
            return;
        }

        do
        {
            var type = new TypeStatement(unit, cursor).TryParseType(isImplicit: true)
                ?? throw cursor.Expected("a type");
            foreach (var (first, last) in cursor.TakeParenthesized(() => ParseLetters(cursor)))
            {
                Array.Fill(unit.ImplicitTypes, type, first - 'A', last - first + 1);
            }
        }
        while (cursor.TryTake(","));
    }

    private static (char First, char Last) ParseLetters(Cursor cursor)
    {
        char first = TakeLetter('A');
        return (first, cursor.TryTake("-") ? TakeLetter(first) : first);

        char TakeLetter(char least) => cursor.IsAtName && cursor.Current >= least
            ? cursor.At(cursor.Index++)
            : throw cursor.Expected($"a letter from {least} to Z");
    }

    // [ ( name | "/" name "/" ) { "," ... } ]
    private void ParseSave(Cursor cursor)
    {
        unit.SavesAll |= cursor.IsAtEnd;
        while (!cursor.IsAtEnd)
        {
            // A common block always keeps its values.
            if (cursor.TryTake("/"))
            {
                cursor.TakeName();
                cursor.Expect("/");
            }
            else
            {
                unit.TakeEntity(cursor).IsSaved = true;
            }

            cursor.TryTake(",");
        }
    }

    private Entity ParseProcedure(Cursor cursor, Role role)
    {
        var position = cursor.Position;
        var entity = unit.TakeEntity(cursor);
        if (role == Role.Intrinsic && IntrinsicFunction.Find(entity.Name) is null)
        {
            throw new SourceErrorException(position, $"{entity.Name} is not an intrinsic function");
        }

        if (role == Role.SystemIntrinsic && unit.Request.FindIntrinsic(entity.Name) is null)
        {
            throw new SourceErrorException(position, $"there is no system intrinsic {entity.Name}");
        }

        entity.Decide(role, position);
        return entity;
    }
}
