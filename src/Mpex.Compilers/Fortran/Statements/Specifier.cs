using Mpex.Compilers.Fortran.Model;

namespace Mpex.Compilers.Fortran.Statements;

/// <summary>The keywords of I/O statements. sysfiles/fortran/fortran.h lists them in the same order.</summary>
internal enum Specifier
{
    Unit,

    /// <summary>The string or array that is an internal file, and the number of its records.</summary>
    Internal,
    Records,
    Fmt,

    /// <summary>The format is *.</summary>
    ListDirected,
    Rec,
    Iostat,
    File,
    Status,
    Access,
    Form,
    Recl,
    Blank,
    Exist,
    Opened,
    Number,
    Named,
    Name,
    Sequential,
    Direct,
    Formatted,
    Unformatted,
    Nextrec,

    // The library learns only that these two are there.
    Err,
    End,

    // Fortran 90's.
    Action,
    Position,
    Advance,
}

/// <summary>What the library is asked to do, in the order of fortran.h.</summary>
internal enum Operation
{
    Read,
    Write,
    Open,
    Close,
    Inquire,
    Rewind,
    Backspace,
    Endfile,
}

internal static class Specifiers
{
    public static bool Takes(this Operation operation, Specifier specifier) => specifier switch
    {
        Specifier.Internal or Specifier.Records or Specifier.ListDirected => false,
        Specifier.Unit or Specifier.Iostat or Specifier.Err => true,
        Specifier.Fmt or Specifier.Rec => operation <= Operation.Write,
        Specifier.End => operation == Operation.Read,
        Specifier.Advance => operation == Operation.Write,
        Specifier.Action or Specifier.Position => operation == Operation.Open,
        Specifier.Status => operation is Operation.Open or Operation.Close,
        <= Specifier.Blank => operation is Operation.Open or Operation.Inquire,
        _ => operation == Operation.Inquire,
    };

    public static bool Sets(this Operation operation, Specifier specifier) =>
        specifier == Specifier.Iostat || (operation == Operation.Inquire && specifier > Specifier.File);

    public static TypeKind Kind(this Specifier specifier) => specifier switch
    {
        Specifier.Unit or Specifier.Rec or Specifier.Iostat or Specifier.Recl or Specifier.Number
            or Specifier.Nextrec => TypeKind.Integer,
        Specifier.Exist or Specifier.Opened or Specifier.Named => TypeKind.Logical,
        _ => TypeKind.Character,
    };
}
