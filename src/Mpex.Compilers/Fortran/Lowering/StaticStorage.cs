using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>Decides which variables of a unit live in the data space, and makes their data objects.</summary>
internal sealed class StaticStorage(ProgramUnit unit, ObjectModule module)
{
    private const string BlankCommon = "_BLNK__";

    /// <summary>A larger array is kept off the stack, and so is shared by recursive calls.</summary>
    private const int LargestAutomatic = 32768;

    private readonly Dictionary<object, DataObject> objects = [];

    public bool Holds(Entity entity) =>
        entity is { IsDummy: false, IsResult: false }
        && (entity.Area is not null
            || entity.IsSaved
            || unit.SavesAll
            || unit.SizeOf(entity) > LargestAutomatic
            || (unit.Kind == UnitKind.Program && (entity.IsArray || unit.TypeOf(entity).IsCharacter)));

    public DataObject DataOf(Entity entity)
    {
        object owner = (object?)entity.Area ?? entity;
        if (!objects.TryGetValue(owner, out var data))
        {
            int size = Math.Max(entity.Area?.Size ?? unit.SizeOf(entity), 1);
            objects[owner] = data = entity.Area?.CommonName is { } name
                ? module.Ir.CommonBlock(name == "" ? BlankCommon : unit.Settings.LinkNameOf(name), size)
                : module.Ir.DefineData(
                    module.Ir.Private(entity.Name.ToLowerInvariant(), SymbolKind.Data),
                    Linkage.Local,
                    size,
                    8);
        }

        return data;
    }
}
