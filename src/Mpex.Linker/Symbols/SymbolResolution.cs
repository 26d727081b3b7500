using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

// Which record of a name wins.
//
// A definition beats storage requests, and the largest request sizes the storage. Of two definitions a primary beats a
// secondary; two duplicate common blocks or two comdat copies keep the first; any other pair is an error.
// See the Run-time Architecture Document, 3.7.
internal static class SymbolResolution
{
    public static LinkSymbol Add(Link link, LinkModule module, Symbol record)
    {
        if (record.Scope == SymbolScope.Local || record.Type is SymbolType.Null or SymbolType.Module)
        {
            var local = new LinkSymbol(record, module);
            Define(link, local, module, record);
            link.Symbols.Locals.Add(local);
            return local;
        }

        var symbol = link.Symbols.Intern(record, module);
        if (record.Scope == SymbolScope.Universal)
        {
            AddDefinition(link, symbol, module, record);
        }
        else if (record.Type == SymbolType.Storage)
        {
            AddRequest(symbol, module, record);
        }
        else
        {
            AddReference(link, symbol, module, record);
        }

        return symbol;
    }

    private static void AddDefinition(Link link, LinkSymbol symbol, LinkModule module, Symbol record)
    {
        if (record.Type == SymbolType.Stub || !(record.IsInSubspace || IsAbsolute(record)))
        {
            link.Diagnostics.Report(Problem.UnsupportedUniversal, module.File, $"{(int)record.Type}");
            return;
        }

        bool isDefined = symbol.State > SymbolState.Requested;
        if (isDefined && record.IsSecondaryDefinition)
        {
            return;
        }

        if (isDefined && symbol.Record.IsSecondaryDefinition)
        {
            (symbol.IsHidden, symbol.IsVisibleSomewhere, isDefined) = (false, false, false);
        }

        NoteVisibility(symbol, record);
        if (!isDefined)
        {
            Define(link, symbol, module, record);
        }
        else if (!MayRepeat(symbol.Record, symbol.Piece) || !MayRepeat(record, PieceOf(module, record)))
        {
            link.Symbols.DuplicateCount++;
            link.Diagnostics.Report(Problem.DuplicateSymbol, record.Name, module.File);
        }
        else if (record.IsCommon && PieceOf(module, record) is { } block)
        {
            symbol.RequestedSize = Math.Max(symbol.RequestedSize, (uint)block.Length);
        }
    }

    private static void AddRequest(LinkSymbol symbol, LinkModule module, Symbol record)
    {
        NoteVisibility(symbol, record);
        symbol.RequestedSize = Math.Max(symbol.RequestedSize, record.Value);
        if (symbol.State == SymbolState.Undefined)
        {
            (symbol.State, symbol.Record, symbol.Module) = (SymbolState.Requested, record, module);
        }
        else if (symbol.State == SymbolState.Requested)
        {
            symbol.Record = symbol.Record with
            {
                XLeast = Math.Min(symbol.Record.XLeast, record.XLeast),
                IsMemoryResident = symbol.Record.IsMemoryResident || record.IsMemoryResident,
            };
        }
    }

    private static void AddReference(Link link, LinkSymbol symbol, LinkModule module, Symbol record)
    {
        if (record.Type is not (SymbolType.Code or SymbolType.Data or SymbolType.Millicode) && !IsAbsolute(record))
        {
            link.Diagnostics.Report(Problem.UnsupportedUnsat, module.File, $"{(int)record.Type}");
        }
        else if (symbol.State == SymbolState.Undefined && record.CheckLevel > symbol.Record.CheckLevel)
        {
            // An import keeps the most exact description that any caller gave.
            (symbol.Record, symbol.Module) = (record, module);
        }
    }

    private static void Define(Link link, LinkSymbol symbol, LinkModule module, Symbol record)
    {
        (symbol.Record, symbol.Module) = (record, module);
        if (PieceOf(module, record) is { } piece)
        {
            symbol.Place(piece, record.Address - piece.Subspace.Start);
            int compiledLevel = symbol.IsProcedure ? record.PrivilegeLevel : 3;
            symbol.PrivilegeLevel = (byte)(link.Request.PrivilegeLevel ?? compiledLevel);
            if (symbol.IsProcedure)
            {
                piece.PrivilegeLevel = Math.Max(piece.PrivilegeLevel ?? 0, symbol.PrivilegeLevel);
            }
        }
        else if (IsAbsolute(record))
        {
            symbol.SetValue(record.Value);
        }
        else
        {
            symbol.State = SymbolState.Valueless;
        }
    }

    private static void NoteVisibility(LinkSymbol symbol, Symbol record)
    {
        symbol.IsHidden |= record.IsHidden;
        symbol.IsVisibleSomewhere |= !record.IsHidden;
    }

    private static bool IsAbsolute(Symbol record) => record.Type is SymbolType.Absolute or SymbolType.ExternalMillicode;

    private static Piece? PieceOf(LinkModule module, Symbol record) =>
        record.IsInSubspace ? module.Pieces[record.Info] : null;

    private static bool MayRepeat(Symbol record, Piece? piece) =>
        record.IsDuplicateCommon || record.IsComdat
        || piece?.Subspace is { IsDuplicateCommon: true } or { IsComdat: true };
}
