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
        if (TryParseType(cursor) is { } type)
        {
            cursor.TakeAny("::", ",");
            cursor.TakeList(() => ParseTypedName(cursor, type));
            cursor.ExpectEnd();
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
                cursor.TakeParenthesized(() => ParseConstant(cursor));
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

    // type: ( "INTEGER" | "REAL" | "DOUBLEPRECISION" | "COMPLEX" | "LOGICAL" | "CHARACTER" | ... ) [ "*" length ]
    public FortranType? TryParseType(Cursor cursor)
    {
        FortranType? type = cursor.TakeAny(
            "INTEGER", "REAL", "DOUBLEPRECISION", "DOUBLECOMPLEX", "COMPLEX", "LOGICAL", "CHARACTER", "BYTE") switch
        {
            "INTEGER" => FortranType.Integer with { Size = unit.Settings.IntegerSize },
            "REAL" => FortranType.Real,
            "DOUBLEPRECISION" => FortranType.Double,
            "DOUBLECOMPLEX" => FortranType.DoubleComplex,
            "COMPLEX" => FortranType.Complex,
            "LOGICAL" => FortranType.Logical with { Size = unit.Settings.IntegerSize },
            "CHARACTER" => FortranType.Character(1),
            "BYTE" => FortranType.Integer with { Size = 1 },
            _ => null,
        };
        return type is null ? null : ParseLength(cursor, type.Value);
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

    // length: integer | "(" ( "*" | constant ) ")"
    private FortranType ParseLength(Cursor cursor, FortranType type)
    {
        var position = cursor.Position;
        if (!cursor.TryTake("*"))
        {
            return type;
        }

        if (type.IsCharacter && cursor.TryTake("(*)"))
        {
            return type with { Size = FortranType.UnknownLength };
        }

        int size;
        if (cursor.TryTake("("))
        {
            size = new ExpressionParser(unit, cursor).ParseConstantInteger();
            cursor.Expect(")");
        }
        else
        {
            size = cursor.TakeInteger("a length");
        }

        return (type.Kind, size) switch
        {
            (TypeKind.Integer or TypeKind.Logical, 1 or 2 or 4) or (TypeKind.Real, 4 or 8)
                or (TypeKind.Complex, 8 or 16)
                or (TypeKind.Character, > 0 and <= FortranLimits.CharacterLength) => type with { Size = size },
            _ => throw new SourceErrorException(
                position,
                $"{type.Kind.ToString().ToUpperInvariant()}*{size} is not supported"),
        };
    }

    // declarator [ "*" length ] [ "/" values "/" ]
    private Entity ParseTypedName(Cursor cursor, FortranType type)
    {
        var (position, start) = (cursor.Position, cursor.Index);
        var entity = ParseDeclarator(cursor);
        var name = start..(start + entity.Name.Length);
        entity.DeclaredType = entity.DeclaredType is null
            ? ParseLength(cursor, type)
            : throw new SourceErrorException(position, $"{entity.Name} already has a type");
        ParseDimensions(cursor, entity);
        if (cursor.Current == '/')
        {
            int end = Math.Min(cursor.Find("/", cursor.Index + 1) + 1, cursor.Statement.Text.Length);
            unit.DataStatements.Add(new Cursor(cursor.Statement.Excerpt(name, cursor.Index..end)));
            cursor.Index = end;
        }

        return entity;
    }

    // declarator: name [ "(" dimension { "," dimension } ")" ]
    private Entity ParseDeclarator(Cursor cursor)
    {
        var entity = unit.TakeEntity(cursor);
        ParseDimensions(cursor, entity);
        return entity;
    }

    private static void ParseDimensions(Cursor cursor, Entity entity)
    {
        if (cursor.Current == '(')
        {
            Decide(entity, Role.Variable, cursor.Position);
            entity.DimensionText = entity.IsArray
                ? throw cursor.Error($"{entity.Name} already has dimensions")
                : cursor.Copy();
            cursor.SkipParenthesized();
        }
    }

    private static void Decide(Entity entity, Role role, SourcePosition position)
    {
        bool isAllowed = role switch
        {
            Role.Variable => entity.Role is Role.Undecided or Role.Variable,
            Role.External => entity is { Role: Role.Undecided, IsResult: false },
            _ => entity is { Role: Role.Undecided, IsDummy: false, IsResult: false },
        };
        entity.Role = isAllowed
            ? role
            : throw new SourceErrorException(position, $"{entity.Name} is already declared as something else");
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
            Decide(entity, Role.Variable, position);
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
            var type = TryParseType(cursor) ?? throw cursor.Expected("a type");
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

    // name "=" expression
    private Entity ParseConstant(Cursor cursor)
    {
        var position = cursor.Position;
        var entity = unit.TakeEntity(cursor);
        cursor.Expect("=");
        var value = Operators.Assign(new ExpressionParser(unit, cursor).Parse(), unit.TypeOf(entity));
        if (value is not (Constant or Text))
        {
            throw new SourceErrorException(value.Position, $"the value of {entity.Name} must be constant");
        }

        Decide(entity, Role.Constant, position);
        entity.Value = value is Text text && unit.TypeOf(entity).Size is int length and > 0
            ? Operators.Pad(text, length)
            : value;
        return entity;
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

        Decide(entity, role, position);
        return entity;
    }
}
