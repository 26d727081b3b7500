using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Commands.Files;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter.Expressions;

internal static class FileFunctions
{
    public static Function[] All() =>
    [
        new(
            "FINFO(file,item)",
            "About a file: EXISTS, EOF, LIMIT, RECSIZE, FCODE, FMTFCODE, FMTFOPT, SECTORS, BYTES, CREATOR, FNAME, "
                + "GROUP, ACCOUNT, FULLFNAME, POSIXFULLFNAME, CREATED, MODIFIED, MODTIME, INTCREATED, INTMODDATE, "
                + "INTMODTIME, TEMP. MPE's item numbers work too.",
            Information),
        new("FQUALIFY(file)", "The name in full.", Qualify),
        new("FSYNTAX(file)", "MPE or POSIX, then ;WILD, ;LOCK, ;FEQ or ;$FILE as they apply; or ERROR=54.", Syntax),
        new(
            "BASENAME(file[,suffix])",
            "The name without its directory, group and account, and without the suffix.",
            BaseName),
        new("DIRNAME(file)", "The directory part of the name, in HFS syntax.", DirectoryName),
    ];

    private static CiValue Information(Call call)
    {
        var (name, item) = (call.String(0).Trim(), call.Value(1).ToString().Replace(" ", "").ToUpperInvariant());
        bool asksExistence = item is "0" or "EXIST" or "EXISTS";
        FileLabel? label = null;
        try
        {
            label = call.Session.Files.Find(Designator.Actual(name));
        }
        catch (FileSystemException error) when (error.Error == FileError.InvalidReference)
        {
            // No file has such a name.
        }

        return asksExistence ? label is not null
            : label is not null ? Item(call, label, item)
            : throw call[0].Error(CiMessage.NoInformation, "FINFO", name);
    }

    private static CiValue Item(Call call, FileLabel label, string item)
    {
        var layout = label.Layout;
        var (created, modified) =
            (call.Session.System.ToLocal(label.Created), call.Session.System.ToLocal(label.Modified));
        return item switch
        {
            "1" or "FULLFNAME" or "FULLFILENAME" or "FULLYQUALIFIEDFILENAME" => label.Path.ToString(),
            "-1" or "FNAME" or "FILENAMEONLY" => label.Path.Name,
            "2" or "GROUP" or "GROUPNAME" => label.Path.Group ?? "",
            "3" or "ACCOUNT" or "ACCT" or "ACCOUNTNAME" => label.Path.Account ?? "",
            "4" or "CREATOR" => label.Creator.Split('.')[0],
            "6" or "CREATED" or "CREATIONDATE" or "FMTCREATED" => MpeTime.Date(created),
            "-6" or "INTCREATED" or "CREATIONDATEINTEGER" => Digits(created, "yyyyMMdd"),

            // Reading a file writes nothing to the image, so its last access is its last change.
            "7" or "ACCESSED" or "LASTACCESSDATE" or "FMTACCESSED" => MpeTime.Date(modified),
            "-7" or "INTACCESSED" or "LASTACCESSDATEINTEGER" => Digits(modified, "yyyyMMdd"),
            "8" or "MODIFIED" or "MODDATE" or "LASTMODDATE" or "FMTMODDATE" => MpeTime.Date(modified),
            "-8" or "INTMODDATE" or "LASTMODDATEINTEGER" => Digits(modified, "yyyyMMdd"),
            "9" or "FMTFCODE" or "FILECODE" or "FILECODEMNEMONIC" => FileCodes.Mnemonic(label.Code),
            "-9" or "FCODE" or "INTFCODE" => label.Code,
            "12" or "LIMIT" or "FILELIMIT" => layout.Limit,
            "13" or "FMTFOPT" or "FORMATTEDFOPTIONS" => Options(label),
            "14" or "RECSIZE" or "RECORDSIZE" => layout.IsAscii ? -layout.RecordSize : layout.RecordSize / 2,
            "15" or "BLKSIZE" or "BLOCKSIZE" => layout.RecordSize * layout.BlockingFactor,
            "16" or "MAXEXT" or "MAXEXTENTS" => layout.Extents,
            "19" or "EOF" or "ENDOFFILE" => label.Eof,
            "24" or "MODTIME" or "LASTMODTIME" or "FMTMODTIME" => MpeTime.Time(modified),
            "-24" or "INTMODTIME" or "LASTMODTIMEINTEGER" => Digits(modified, "HHmmss"),
            "28" or "BYTES" or "BYTEFILESIZE" or "FILESIZE" => label.Size,
            "38" or "POSIXFULLFNAME" or "POSIXFULLFILENAME" or "PFNAME" => label.Path.Hfs,
            "43" or "OWNER" or "FILEOWNER" => label.Creator,
            "47" or "FMTFILETYPE" or "FILETYPE" => label.IsDirectory ? "DIRECTORY" : "STANDARD",
            "58" or "SECTORS" or "NUMSECTORS" => label.Sectors,
            "60" or "CREATETIME" or "FMTCREATETIME" or "CREATIONTIME" => MpeTime.Time(created),
            "-60" or "INTCREATETIME" or "CREATIONTIMEINTEGER" => Digits(created, "HHmmss"),
            "61" or "ACCESSORS" or "NUMACCESSORS" => call.Session.Files.Directory.CountOpeners(label),
            "TEMP" or "ISTEMP" or "TEMPORARY" => label.Domain == FileDomain.Temporary,
            _ => throw call.Invalid(1, $"there is no item {item}"),
        };
    }

    private static int Digits(DateTime time, string format) => int.Parse(time.ToString(format));

    private static string Options(FileLabel label) => string.Join(
        ", ",
        label.Layout.IsAscii ? "ASCII" : "BINARY",
        label.Layout.Format.ToString().ToUpperInvariant(),
        label.Layout.HasCarriageControl ? "CCTL" : "NOCCTL",
        label.IsDirectory ? "DIR" : FormatLetters.Of(label.Layout.Type));

    private static CiValue Qualify(Call call)
    {
        var (name, identity) = (call.String(0), call.Session.Identity);
        return name switch
        {
            [] or ['*' or '$', ..] => name.ToUpperInvariant(),
            ['/', ..] => name,
            ['.', ..] => call.Session.Files.CurrentDirectory.Inside
                + (name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name),
            _ => name.ToUpperInvariant().Split('.') switch
            {
                [var file] when Wildcard.IsPattern(file) => $"{file}.{identity.Group}.{identity.Account}",
                [var file] => call.Session.Files.CurrentDirectory.Child(file.Split('/')[0]).ToString(),
                [var file, var group] => $"{file}.{group}.{identity.Account}",
                _ => name.ToUpperInvariant(),
            },
        };
    }

    private static CiValue Syntax(Call call)
    {
        string name = call.String(0);
        bool isHfs = FilePath.IsHfsSyntax(name);
        string plain = string.Concat(name.TrimStart('*', '$')
            .Where(c => c is not ('[' or ']' or '-') || isHfs)
            .Select(c => "@?#[]".Contains(c) ? 'A' : c));
        bool isValid = isHfs
            ? plain.Split('/', StringSplitOptions.RemoveEmptyEntries).All(FilePath.IsValidHfsName)
            : plain.Split('.').Length <= 3 && plain.Split('.', '/').All(part => MpeName.IsValid(part));
        string?[] traits =
        [
            isHfs ? "POSIX" : "MPE",
            Wildcard.IsPattern(name) ? "WILD" : null,
            !isHfs && name.Contains('/') ? "LOCK" : null,
            name.StartsWith('*') ? "FEQ" : name.StartsWith('$') ? "$FILE" : null,
        ];
        return isValid ? string.Join(';', traits.OfType<string>()) : $"ERROR={(int)FileError.InvalidReference}";
    }

    private static CiValue BaseName(Call call)
    {
        var (name, suffix) = (call.String(0), call.String(1, ""));
        string last = FilePath.IsHfsSyntax(name)
            ? name.Split('/', StringSplitOptions.RemoveEmptyEntries).LastOrDefault("/")
            : name.Split('.', '/')[0].ToUpperInvariant();
        int cut = suffix.Length == 0
            ? -1
            : Enumerable.Range(1, Math.Max(last.Length - 1, 0))
                .LastOrDefault(at => Wildcard.Matches(suffix, last[at..]), -1);
        return cut < 0 ? last : last[..cut];
    }

    private static CiValue DirectoryName(Call call)
    {
        string name = call.String(0);
        if (FilePath.IsHfsSyntax(name))
        {
            int slash = name.TrimEnd('/').LastIndexOf('/');
            return slash > 0 ? name[..slash] : name[0] == '/' ? "/" : ".";
        }

        return name.ToUpperInvariant().Split('.') switch
        {
            [_, var group, var account] => $"/{account}/{group}",
            [_, var group] => $"/{call.Session.Identity.Account}/{group}",
            _ => ".",
        };
    }
}
