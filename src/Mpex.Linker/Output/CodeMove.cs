using System.Buffers.Binary;
using Mpex.Linker.Model;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Linker.Output;

// Moving a library module's code.
//
// The modules of an XL share one code space, so a module that is copied to another library needs other addresses.
//
// Our choice: a library module keeps a fixup on each word that holds a code address, and on each LDIL or ADDIL that
// holds the left part of one. All of them add the module's first symbol, an absolute whose value is 0, so the module is
// right as it stands. To move it is to apply them with that symbol set to the distance.
internal static class CodeMove
{
    private const int DistanceIndex = 0;

    public static Symbol Distance { get; } = new("$CODE_MOVE$", SymbolType.Absolute, SymbolScope.Local);

    public static void NoteWord(Link link, Piece piece, int offset) =>
        Note(link, piece, offset, FixupKind.DataOneSymbol);

    public static void NoteLeftPart(Link link, Piece piece, int offset) =>
        Note(link, piece, offset, FixupKind.CodeOneSymbol);

    public static bool IsMovable(SomModule module) => module.Symbols is [var first, ..] && first.Name == Distance.Name;

    public static SomModule Apply(SomModule module, uint codeStart)
    {
        if (!IsMovable(module) || module.Executable is not { } header)
        {
            throw new SomFormatException(SomFault.Unsupported, $"the module {module.Name} lacks the fixups to move it");
        }

        uint distance = codeStart - (module.CodeStart & ~(ModuleLinker.PageSize - 1));
        return distance == 0 ? module : module with
        {
            Subspaces = [.. module.Subspaces.Select(subspace => Move(module, subspace, distance))],
            Symbols = [.. module.Symbols.Select(symbol => Move(module, symbol, distance))],
            Executable = header with
            {
                UnwindStart = header.UnwindStart + distance,
                UnwindEnd = header.UnwindEnd + distance,
                RecoverStart = header.RecoverStart + distance,
                RecoverEnd = header.RecoverEnd + distance,
            },
        };
    }

    private static void Note(Link link, Piece piece, int offset, FixupKind kind)
    {
        if (link.IsMovable)
        {
            var output = piece.Output;
            output.MoveFixups.Add(new Fixup((int)(piece.Address - output.Start) + offset, kind, DistanceIndex));
        }
    }

    private static Subspace Move(SomModule module, Subspace subspace, uint distance)
    {
        byte[] data = subspace.Data.ToArray();
        foreach (var fixup in subspace.Fixups.Where(fixup => fixup.PatchesWord))
        {
            var place = data.AsSpan(fixup.Offset);
            uint word = BinaryPrimitives.ReadUInt32BigEndian(place);
            word = fixup.Kind == FixupKind.DataOneSymbol
                ? word + distance
                : Fields.Left21.Put(word, Fields.Left21.Get(word) + (int)distance);
            BinaryPrimitives.WriteUInt32BigEndian(place, word);
        }

        return subspace with { Data = data, Start = subspace.Start + (module.IsCode(subspace) ? distance : 0) };
    }

    private static Symbol Move(SomModule module, Symbol symbol, uint distance)
    {
        // An import that is never called has no stub, and 0 for its address.
        bool isCodeAddress = symbol.IsInSubspace
            ? module.IsCode(module.Subspaces[symbol.Info])
            : symbol.Type is SymbolType.Stub or SymbolType.Plabel && symbol.Address != 0;
        return isCodeAddress ? symbol with { Value = symbol.Value + distance } : symbol;
    }
}
