using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Statements;

/// <summary>The code of a routine or of the outer block: the way in, the statements, and the way out.</summary>
internal sealed class BlockCompiler(Body body)
{
    private readonly ProcedureBuilder builder = body.Builder;

    public void TranslateProgram(List<Name> parameters, Compound statements)
    {
        parameters.ForEach(parameter => body.Compilation.Attempt(() => body.BindProgramParameter(parameter)));
        new StatementCompiler(body).TranslateBlock(statements);
        body.Runtime("P_FINISH", IrType.Void);
        builder.Return();
    }

    public void TranslateRoutine(Routine routine, Compound statements)
    {
        body.ReceiveStaticLink();
        routine.Signature.Parameters.ToList().ForEach(Receive);
        var locals = body.Scope.Entities.Values.OfType<Variable>()
            .Where(variable => variable.Owner == routine)
            .Except(routine.Signature.Parameters)
            .Concat(routine.Result is { } result ? [result] : [])
            .ToList();
        var files = locals.FindAll(local => local.Type.ContainsFile);
        files.ForEach(file => builder.Fill(body.StorageOf(file), 0, file.Type.Size, file.Type.Alignment));
        foreach (var text in locals.Where(local => local.Type is StringType))
        {
            builder.Store(IrType.I32, body.StorageOf(text), builder.Int(0));
        }

        new StatementCompiler(body).TranslateBlock(statements);
        foreach (var file in files)
        {
            body.Runtime("P_CLOSE_WITHIN", IrType.Void, body.StorageOf(file), builder.Int(file.Type.Size));
        }

        builder.Return(routine.Result is null ? null : body.ValueOf(body.PlaceOf(routine.Result)));
    }

    // The mirror of Calls.Pass.
    private void Receive(Variable parameter)
    {
        var (type, storage) = (parameter.Type, body.StorageOf(parameter));
        if (type is RoutineType)
        {
            builder.Store(IrType.I32, storage, builder.Parameter(IrType.I32));
            builder.Store(IrType.I32, storage, builder.Parameter(IrType.I32), offset: 4);
        }
        else if (parameter.IsIndirect)
        {
            ReceiveAddress(parameter, storage);
        }
        else if (type.IsScalar)
        {
            builder.Store(type.Storage, storage, builder.Parameter(type.Passed));
        }
        else
        {
            builder.Copy(
                storage,
                builder.Parameter(type.Passed.IsIndirect ? IrType.I32 : type.Passed),
                type.Size,
                type.Alignment);
        }
    }

    private void ReceiveAddress(Variable parameter, Value storage)
    {
        var address = builder.Parameter(IrType.I32);
        for (var type = parameter.Type; type is ArrayType { Bounds: var (low, high) } array; type = array.Element)
        {
            Receive(low);
            Receive(high);
        }

        if (parameter.Type is StringType { Limit: { } limit })
        {
            Receive(limit);
        }

        if (parameter.Passing == Passing.Value)
        {
            var (original, size) = (address, body.SizeOf(parameter.Type));
            builder.Copy(address = builder.Allocate(size), original, size);
        }

        builder.Store(IrType.I32, storage, address);
    }
}
