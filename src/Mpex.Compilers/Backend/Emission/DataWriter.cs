using System.Text;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Emission;

/// <summary>
/// Writes a module's data. Constants too go in the data space: a short pointer into the code space would mean
/// something else after an external call.
/// </summary>
internal sealed class DataWriter(ModuleWriter output)
{
    private const int BytesPerLine = 32;

    private string subspace = "";

    public static string Quote(IEnumerable<byte> bytes)
    {
        var text = new StringBuilder("\"");
        foreach (byte b in bytes)
        {
            text.Append(
                b is >= 0x20 and < 0x7F and not ((byte)'"' or (byte)'\\')
                    ? ((char)b).ToString()
                    : $"\\{b >> 6}{(b >> 3) & 7}{b & 7}");
        }

        return text.Append('"').ToString();
    }

    // Plain constants come last, when it is known which of them anything still refers to.
    public void Write(IEnumerable<DataObject> objects)
    {
        foreach (var data in objects.OrderBy(IsPlainConstant)
            .Where(data => !IsPlainConstant(data) || output.IsReferenced(data.Symbol)))
        {
            Write(data);
        }
    }

    private static bool IsPlainConstant(DataObject data) =>
        data is { Kind: DataKind.Constant, Symbol.Linkage: Linkage.Local, Addresses.Count: 0 };

    private void Write(DataObject data)
    {
        var symbol = data.Symbol;
        string type = ModuleWriter.TypeOptions(symbol);
        if (data.Kind == DataKind.Common && symbol.Linkage != Linkage.Local)
        {
            Enter("$DATA$");
            if (!data.IsInitialized)
            {
                output.Label(symbol.Name, $".COMM {Math.Max(data.Size, 1)}{type}");
                return;
            }

            output.Label(symbol.Name, $".COMMON {type.TrimStart(',')}".TrimEnd());
            subspace = symbol.Name;
        }
        else
        {
            Enter(data.IsInitialized ? "$DATA$" : "$BSS$");
            output.Line($".ALIGN {Math.Max(data.Alignment, 1)}");
            if (symbol.Linkage != Linkage.Local)
            {
                output.Line($".EXPORT {symbol.Name},DATA{type}");
            }

            output.Label(symbol.Name);
        }

        WriteContents(data);
    }

    private void Enter(string name)
    {
        if (subspace != name)
        {
            subspace = name;
            output.Line($".SPACE $PRIVATE$\n.SUBSPA {name}");
        }
    }

    private void WriteContents(DataObject data)
    {
        int written = 0;
        foreach (var (number, page) in data.Pages.OrderBy(page => page.Key))
        {
            int start = number * DataObject.PageSize;
            int end = Math.Min(start + DataObject.PageSize, data.Size);
            for (int offset = start; offset < end;)
            {
                bool isAddress = data.Addresses.TryGetValue(offset, out var address);
                int length = isAddress ? 4 : 1;
                while (!isAddress && length < BytesPerLine && offset + length < end
                    && !data.Addresses.ContainsKey(offset + length))
                {
                    length++;
                }

                var bytes = new ArraySegment<byte>(page, offset - start, length);
                if (isAddress || bytes.AsSpan().ContainsAnyExcept((byte)0))
                {
                    Skip(offset - written);
                    output.Line(
                        isAddress ? $".WORD {Address(address.Target, address.Addend)}" : $".STRING {Quote(bytes)}");
                    written = offset + length;
                }

                offset += length;
            }
        }

        Skip(Math.Max(data.Size, 1) - written);
    }

    private string Address(Symbol target, int addend) =>
        (target.Kind == SymbolKind.Code ? "P'" : "") + output.Reference(target)
            + (addend == 0 ? "" : addend.ToString("+0;-0"));

    private void Skip(int count)
    {
        if (count > 0)
        {
            output.Line($".BLOCKZ {count}");
        }
    }
}
