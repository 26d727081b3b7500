using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Statements;

/// <summary>Opening, closing and asking about files. The run-time gets the address of the file variable.</summary>
internal static class FileRoutines
{
    /// <summary>INPUT and OUTPUT belong to the run-time, so libraries and subprograms can use them too.</summary>
    public static Place StandardFile(this Body body, string name) =>
        new(StandardTypes.Text, body.Runtime(name == "input" ? "P_INPUT" : "P_OUTPUT", IrType.I32));

    public static Place BufferOf(this Body body, Place file) =>
        new(((FileType)file.Type).Component, body.Runtime("P_BUFFER", IrType.I32, file.Address, body.SizeIn(file)));

    /// <summary>
    /// A file takes the parameter's name as its formal designator; an integer gets PARM, and text gets INFO.
    /// </summary>
    public static void BindProgramParameter(this Body body, Name name)
    {
        var parameter = body.Scope.Find(name) is Predeclared { Name: "input" or "output" } ? null : body.Target(name);
        switch (parameter?.Type)
        {
            case FileType:
                body.Runtime(
                    "P_BIND",
                    IrType.Void,
                    parameter.Address,
                    body.Builder.Terminated(name.Text[..Math.Min(name.Text.Length, 8)]));
                break;
            case OrdinalType type when type.IsInteger():
                body.Assign(parameter, new Computed(StandardTypes.ShortInt, body.Runtime("P_PARM", IrType.I32)), name);
                break;
            case StringType or ArrayType { IsText: true }:
                int room = (parameter.Type as StringType)?.MaxLength ?? parameter.Type.Size;
                var info = body.Temporary(new StringType(room));
                body.Runtime("P_INFO", IrType.Void, info.Address, body.Builder.Int(room));
                body.Assign(parameter, info, name);
                break;
            case { } type:
                throw name.Mismatch("a file, an integer or a string", type);
        }
    }

    public static Computed? CallFileRoutine(this Body body, string name, Call call)
    {
        var b = body.Builder;
        var given = name switch
        {
            "eof" or "eoln" or "page" => call.Values(0, 1),
            "reset" or "rewrite" or "append" or "open" => call.Values(1, 3),
            "close" => call.Values(1, 2),
            "seek" => call.Values(2),
            _ => call.Values(1),
        };
        var file = given.Count > 0 ? body.Target(given[0]) : body.StandardFile(name == "page" ? "output" : "input");
        var type = file.Type as FileType ?? throw given[0].Mismatch("a file", file.Type);
        if (type.IsText ? name is "open" or "seek" or "position" or "lastpos" : name is "eoln" or "page" or "linepos")
        {
            throw given[0].Error(
                $"{name.ToUpperInvariant()} {(type.IsText ? "does not apply to" : "applies only to")} a text file");
        }

        string routine = $"P_{name.ToUpperInvariant()}";
        switch (name)
        {
            case "reset" or "rewrite" or "append" or "open" when given.Count == 3:
                throw given[2].Error("options for opening a file are not supported: use a file equation");
            case "reset" or "rewrite" or "append" or "open" or "close":
                var text = given.Count > 1 ? body.Text(given[1]) : new Characters(b.Int(0), b.Int(0), 0);
                Argument[] size = name == "close" ? [] : [body.SizeIn(file)];
                body.Runtime(routine, IrType.Void, [file.Address, text.Address, text.Length, .. size]);
                return null;
            case "get" or "put" or "page" or "seek":
                body.Runtime(routine, IrType.Void, [file.Address, .. given.Skip(1).Select(body.Integer)]);
                return null;
            default:
                return new Computed(
                    name is "eof" or "eoln" ? StandardTypes.Boolean : StandardTypes.Integer,
                    body.Runtime(routine, IrType.I32, file.Address));
        }
    }

    /// <summary>The size of a component, which the run-time takes as 0 for a text file.</summary>
    private static Value SizeIn(this Body body, Place file) =>
        body.Builder.Int(file.Type is FileType { IsText: false } type ? Math.Max(type.Component.Size, 1) : 0);
}
