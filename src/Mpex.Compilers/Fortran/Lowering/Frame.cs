using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>Where the variables of a running program unit are.</summary>
internal sealed class Frame(ProgramUnit unit, StaticStorage storage, ProcedureBuilder builder)
{
    private readonly Dictionary<Entity, Place> locals = [];
    private readonly Dictionary<(object, Part), Slot> words = [];
    private readonly List<ReusedBuffer> buffers = [];
    private readonly Slot request = builder.NewSlot(0, 4);
    private Slot? result;

    public enum Part
    {
        Address,
        Length,
        LowerBound,
        UpperBound,
    }

    /// <summary>
    /// The word that holds something that a caller gave: a parameter's address or length, or a bound of an adjustable
    /// dimension. The address and length of a CHARACTER function's result belong to the unit.
    /// </summary>
    public Slot Word(object owner, Part part) =>
        words.TryGetValue((owner, part), out var slot) ? slot : words[(owner, part)] = builder.NewVariable(IrType.I32);

    public Place PlaceOf(Entity entity)
    {
        var type = unit.TypeOf(entity);
        object owner = entity.IsResult ? unit : entity;
        var length = !type.IsCharacter ? null
            : type.Size >= 0 ? builder.Int(type.Size)
            : builder.Get(Word(owner, Part.Length));
        if (entity.IsDummy || (entity.IsResult && type.IsCharacter))
        {
            return new Place(builder.Get(Word(owner, Part.Address)), type, length);
        }

        if (entity.IsResult && unit.Entries.Count > 1)
        {
            // The results of all the entries share their storage.
            return new Place(builder.AddressOf(result ??= builder.NewSlot(FortranType.DoubleComplex.Size, 8)), type);
        }

        if (storage.Holds(entity))
        {
            var address = builder.Add(builder.AddressOf(storage.DataOf(entity).Symbol), entity.Offset);
            return new Place(address, type, length) { IsMisaligned = type.Alignment == 8 && entity.Offset % 8 != 0 };
        }

        return locals.TryGetValue(entity, out var place) ? place : locals[entity] = entity.IsArray
            ? new Place(builder.AddressOf(builder.NewSlot(Math.Max(unit.SizeOf(entity), 1), 8)), type, length)
            : Place.Temporary(builder, type);
    }

    /// <summary>The block in which every I/O statement of the unit describes itself to the library.</summary>
    public Slot RequestBlock(int size)
    {
        request.Size = Math.Max(request.Size, size);
        return request;
    }

    /// <summary>Room for a string whose length is known only at run time.</summary>
    public Value Reserve(Value length)
    {
        buffers.Add(new ReusedBuffer(builder));
        buffers[^1].Reserve(length);
        return buffers[^1].Address;
    }

    /// <summary>
    /// Runs on entry. Numbers start as zero, so that a forgotten assignment acts the same on every run.
    /// </summary>
    public void Initialize()
    {
        buffers.ForEach(buffer => buffer.Initialize());
        foreach (var (_, place) in locals.Where(local => !local.Key.IsArray && !local.Value.Type.IsCharacter))
        {
            place.Store(builder, builder.Constant(place.Type.Ir, 0));
        }
    }
}
