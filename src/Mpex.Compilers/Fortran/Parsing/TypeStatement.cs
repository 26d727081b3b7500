using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>Reads a type, or a statement that gives names a type: FORTRAN 77's, or Fortran 90's with "::".</summary>
internal sealed class TypeStatement(ProgramUnit unit, Cursor cursor)
{
    private readonly ExpressionParser expressions = new(unit, cursor);
    private readonly HashSet<string> attributes = [];
    private Cursor? sharedDimensions;

    // type [ { "," attribute } "::" | "," ] item { "," item }
    public bool TryParse()
    {
        if (TryParseType() is not { } type)
        {
            return false;
        }

        bool hasAttributes = cursor.At(cursor.Find(":", cursor.Index)) == ':';
        while (cursor.TryTake(",") && hasAttributes)
        {
            ParseAttribute();
        }

        cursor.TryTake("::");
        cursor.TakeList(() => ParseItem(type));
        cursor.ExpectEnd();
        return true;
    }

    // type: ( "INTEGER" | "REAL" | "DOUBLEPRECISION" | "COMPLEX" | ... ) [ "*" length | selector ]
    public FortranType? TryParseType(bool isImplicit = false)
    {
        FortranType? named = cursor.TakeAny(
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

        // In IMPLICIT, the last parentheses hold the letters.
        bool hasSelector = cursor.Current == '('
            && (!isImplicit || cursor.At(cursor.Find(")", cursor.Index + 1) + 1) == '(');
        return named is not { } type ? null : hasSelector ? ParseSelector(type) : ParseLength(type);
    }

    // "=" expression
    public Entity ParseConstant(Entity entity)
    {
        cursor.Expect("=");
        var value = expressions.Parse(unit.TypeOf(entity));
        if (value is not (Constant or Text))
        {
            throw new SourceErrorException(value.Position, $"the value of {entity.Name} must be constant");
        }

        entity.Decide(Role.Constant, value.Position);
        entity.Value = value is Text text && unit.TypeOf(entity).Size is int length and > 0
            ? Operators.Pad(text, length)
            : value;
        unit.ConstantBytes += entity.Value is Text ? entity.Value.Type.Size : 0;
        return unit.ConstantBytes <= FortranLimits.DataBytes
            ? entity
            : throw SourceErrorException.Fatal(
                value.Position, $"the named constants have more than {FortranLimits.DataBytes} bytes");
    }

    // length: integer | selector
    private FortranType ParseLength(FortranType type)
    {
        var position = cursor.Position;
        return !cursor.TryTake("*") ? type
            : cursor.Current == '(' ? ParseSelector(type, isLength: true)
            : type.Resized(cursor.TakeInteger("a length"), position);
    }

    // selector: "(" [ "LEN=" | "KIND=" ] ( "*" | constant ) ")"
    private FortranType ParseSelector(FortranType type, bool isLength = false)
    {
        var position = cursor.Position;
        cursor.Expect("(");
        cursor.TryTake(type.IsCharacter ? "LEN=" : "KIND=");
        type = type.IsCharacter && cursor.TryTake("*") ? type with { Size = FortranType.UnknownLength }
            : isLength ? type.Resized(expressions.ParseConstantInteger(), position)
            : type.OfKind(expressions.ParseConstantInteger(), position);
        cursor.Expect(")");
        return type;
    }

    private void ParseAttribute()
    {
        var position = cursor.Position;
        string name = cursor.TakeName();
        attributes.Add(name);
        if (name is "DIMENSION" or "INTENT" && cursor.Current == '(')
        {
            sharedDimensions = name == "DIMENSION" ? cursor.Copy() : sharedDimensions;
            cursor.SkipParenthesized();
        }
        else if (name is not ("PARAMETER" or "SAVE" or "EXTERNAL"))
        {
            throw new SourceErrorException(position, $"the attribute {name} is not supported");
        }
    }

    // item: name [ dimensions ] [ "*" length ] [ "/" values "/" | "=" value ]
    private Entity ParseItem(FortranType type)
    {
        var (position, start) = (cursor.Position, cursor.Index);
        var entity = unit.TakeEntity(cursor);
        var name = start..cursor.Index;
        entity.TakeDimensions(cursor);
        entity.DeclaredType = entity.DeclaredType is null
            ? ParseLength(type)
            : throw new SourceErrorException(position, $"{entity.Name} already has a type");
        entity.TakeDimensions(cursor.Current == '(' || entity.IsArray ? cursor : sharedDimensions?.Copy() ?? cursor);
        entity.IsSaved |= attributes.Contains("SAVE");
        if (attributes.Contains("EXTERNAL"))
        {
            entity.Decide(Role.External, position);
        }
        else if (attributes.Contains("PARAMETER") && !entity.IsArray)
        {
            ParseConstant(entity);
        }
        else if (cursor.Current == '=')
        {
            unit.Initializers.Add(SetAside(name, cursor.Find(",", cursor.Index)));
        }
        else if (cursor.Current == '/')
        {
            int end = Math.Min(cursor.Find("/", cursor.Index + 1) + 1, cursor.Statement.Text.Length);
            unit.DataStatements.Add(SetAside(name, end));
        }

        return entity;
    }

    /// <summary>A name and its initial values, to be read once storage is laid out.</summary>
    private Cursor SetAside(Range name, int end)
    {
        var excerpt = cursor.Statement.Excerpt(name, cursor.Index..end);
        cursor.Index = end;
        return new Cursor(excerpt);
    }
}
