using CsCheck;

namespace Mpex.Host.Tests.Verify;

/// <param name="Words">0 for initialized data, else the size of a storage request.</param>
internal sealed record Datum(int Words, bool IsPrivileged, bool IsResident);

/// <param name="Defines">For each procedure name, whether the file has it.</param>
/// <param name="Data">For each data name, the file's definition or null.</param>
internal sealed record ModelFile(int[] Dependents, bool[] Defines, Datum[] Data);

/// <summary>
/// A program (file 0) and libraries, and what the loader's rules make of them. It is written from docs/loader.md and
/// shares nothing with the loader.
/// </summary>
internal sealed record LibraryGraphModel(ModelFile[] Files)
{
    public const int Libraries = 5;
    public const int Names = 3;

    private static readonly Gen<bool> Sometimes = Gen.Int[0, 2].Select(n => n == 0);
    private static readonly Gen<bool> Rarely = Gen.Int[0, 11].Select(n => n == 0);

    private static readonly Gen<Datum> AnyDatum = Gen.Select(Gen.Int[-3, 4], Rarely, Rarely)
        .Select((words, privileged, resident) =>
            words < -1 ? null : new Datum(Math.Max(words, 0), privileged, resident));

    public static Gen<LibraryGraphModel> Any { get; } =
        Gen.Select(Gen.Int[1, Libraries].Array[1, 2], Sometimes.Array[Names], AnyDatum.Array[Names])
            .Select((dependents, defines, data) => new ModelFile(dependents, defines, data))
            .Array[Libraries + 1]
            .Select(files => new LibraryGraphModel(files));

    public List<int> SearchOrder()
    {
        List<int> order = [];
        Visit(0);
        return order;

        void Visit(int file)
        {
            if (!order.Contains(file))
            {
                order.Add(file);
                Array.ForEach(Files[file].Dependents, Visit);
            }
        }
    }

    /// <returns>The file whose procedure a call from this library reaches, or -1.</returns>
    public int ProcedureSeenFrom(int library, int name) =>
        SearchOrder().SkipWhile(file => file != library).FirstOrDefault(file => Files[file].Defines[name], -1);

    /// <returns>The file whose data everyone sees, or null if the load fails.</returns>
    public int? DataWinner(int name)
    {
        var candidates = SearchOrder().Where(file => Files[file].Data[name] is not null).ToList();
        int? winner = candidates
            .OrderByDescending(file => file == 0 && Of(file).Words == 0)
            .ThenByDescending(file => Of(file).Words == 0)
            .ThenByDescending(file => Of(file).Words)
            .ThenByDescending(file => Of(file).IsPrivileged)
            .ThenByDescending(file => Of(file).IsResident)
            .Cast<int?>()
            .FirstOrDefault();
        bool isOutranked = candidates.Select(Of).Any(other =>
            (other.IsPrivileged && !Of(winner.Value).IsPrivileged)
            || (other.IsResident && !Of(winner.Value).IsResident));
        return isOutranked ? null : winner;

        Datum Of(int file) => Files[file].Data[name];
    }
}
