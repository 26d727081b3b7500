using Mpex.Files;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

/// <summary>The parameters that BUILD and FILE share.</summary>
internal static class LayoutParameters
{
    private static readonly string[] UnsupportedTypes = ["RIO", "KSAMXL"];

    public static IEnumerable<Parameter> Declare() =>
    [
        Parameter.Keyword(
            "REC",
            "[size][,[block][,[F|V|U|B][,BINARY|ASCII]]]",
            "The record size (positive in words, negative in bytes), blocking factor, format and type.").AsList(),
        Parameter.Flag("CCTL", "Each record begins with a carriage control byte."),
        Parameter.Flag("NOCCTL", "Records have no carriage control."),
        Parameter.Keyword("CODE", "code", "The file code: a number, or a mnemonic such as NMOBJ."),
        Parameter.Keyword(
            "DISC", "[records][,[extents][,initial]]", "The record limit and the number of extents.").AsList(),
        Parameter.Keyword("DEV", "device", "DISC; or in a file equation LP, which makes a spool file.").AsList(),
        Parameter.Flag("STD", "A standard file. This is the default.").Or("NORIO"),
        Parameter.Flag("MSG", "A message file: a queue, from which a read removes the oldest record."),
        Parameter.Flag("CIR", "A circular file: when it is full, a write drops the oldest record."),
        .. UnsupportedTypes.Select(type => Parameter.Flag(type, "Not supported.")),
    ];

    public static LayoutOptions Read(Arguments arguments)
    {
        if (arguments.LastOf(UnsupportedTypes) is { } type)
        {
            throw arguments[type]!.Error(CiMessage.NotSupported.With($"The file type {type}"));
        }

        Argument?[] record = Parts(arguments, "REC", 4);
        Argument?[] disc = Parts(arguments, "DISC", 3);
        disc[2]?.Number(0, 32);
        int? size = record[0]?.Number(-FileLayout.MaxRecordSize, FileLayout.MaxRecordSize / 2);
        return new LayoutOptions
        {
            RecordSize = size is null or 0 ? null : LayoutOptions.ToBytes(size.Value),
            BlockingFactor = record[1]?.Number(1, 255),
            Format = record[2]?.Choice("F", "V", "U", "B") is { } letter ? FormatLetters.Parse(letter[0]) : null,
            Type = arguments.LastOf("STD", "MSG", "CIR") switch
            {
                "STD" => FileType.Standard,
                "MSG" => FileType.Message,
                "CIR" => FileType.Circular,
                _ => null,
            },
            IsAscii = record[3] is { } coding ? coding.Choice("BINARY", "ASCII") == "ASCII" : null,
            HasCarriageControl = arguments.LastOf("CCTL", "NOCCTL") is { } control ? control == "CCTL" : null,
            Code = arguments["CODE"] is { IsEmpty: false } code
                ? FileCodes.Parse(code.Text) ?? throw code.Error(FileMessage.BadCode.With(code.Text))
                : null,
            Limit = disc[0]?.Number(1),
            Extents = disc[1]?.Number(1, 32),
        };
    }

    /// <summary>DISC, LP, the name of a device that we lack, or null. A priority and copies may follow.</summary>
    public static string? ReadDevice(Arguments arguments) => arguments.Items("DEV") is [{ IsEmpty: false } device, ..]
        ? OpenOptions.DeviceClassOf(device.Text) ?? device.Upshifted
        : null;

    private static Argument?[] Parts(Arguments arguments, string name, int count)
    {
        IReadOnlyList<Argument> items = arguments.Items(name);
        if (items.Count > count)
        {
            throw new SyntaxException(SyntaxFault.TooManyParameters, items[count].Raw).At(items[count].Column);
        }

        return [.. Enumerable.Range(0, count).Select(i => i < items.Count && !items[i].IsEmpty ? items[i] : null)];
    }
}
