using Mpex.Compilers.Common;
using Mpex.Files;
using Mpex.Shell.Commands;

namespace Mpex.Shell.Compiling;

/// <summary>One run of a compiler on files: reads the source, reports, and writes the listing and the object.</summary>
internal sealed class Compilation(CommandContext context, Language language)
{
    /// <summary>The INFO string.</summary>
    public string Options { get; init; } = "";

    /// <summary>The name of the listing file, if one is wanted.</summary>
    public string? Listing { get; init; }

    private FileSystem Files => context.Files;

    public void Run(Designator sourceName, Designator objectName)
    {
        // What can be refused is refused before the source is read, which may mean typed.
        var destination = new ObjectDestination(context, objectName);
        CheckListing(sourceName, objectName);
        var sources = new SourceFiles(Files);
        var source = sources.Read(sourceName);
        var result = Compile(new CompileRequest(source)
        {
            ModuleName = Files.Resolve(sourceName).Path.Name,
            Options = Options,
            Includes = sources,
            FindIntrinsic = IntrinsicSignatures.Find,
            ReadObjectModules = sources.ReadObjectModules,
            TargetIsLibrary = destination.IsLibrary,
            Time = context.Session.System.Clock.GetLocalNow().DateTime,
            Cancellation = context.Session.Interrupts.Token,
        });
        Report(source, result);
        if (result.ErrorCount > 0)
        {
            destination.WarnIfStale();
            throw CompileMessage.SourceHasErrors.Error(source.Name, result.ErrorCount);
        }

        destination.Write(result);
    }

    private CompileResult Compile(CompileRequest request)
    {
        while (true)
        {
            try
            {
                return language.Compiler.Compile(request);
            }
            catch (OperationCanceledException) when (request.Cancellation.IsCancellationRequested)
            {
                // Break ends the command here. An interrupt that does not, such as Control-Y, starts the compile again.
                context.Session.Interrupts.Serve();
                request = request with { Cancellation = context.Session.Interrupts.Token };
            }
        }
    }

    private void CheckListing(Designator sourceName, Designator objectName)
    {
        if (Listing is null || Files.Resolve(Listing) is not { IsDevice: false, Path: var path })
        {
            return;
        }

        string? loss = Files.Find(Listing) switch
        {
            _ when path == Files.Resolve(sourceName).Path => "the source",
            _ when path == Files.Resolve(objectName).Path => "the object",
            { } label when !SourceFiles.IsText(label) => SourceFiles.KindOf(label),
            _ => null,
        };
        if (loss is not null)
        {
            throw CompileMessage.ListingWouldOverwrite.Error(path, loss);
        }
    }

    // Messages always reach $STDLIST, whatever becomes of the listing.
    private void Report(SourceText source, CompileResult result)
    {
        string[] messages = [.. result.Messages];
        string[] assembly = result.Listing?.TrimEnd('\n').Split('\n') ?? [];
        if (Listing is null)
        {
            Print([.. messages, .. assembly]);
            return;
        }

        string[] listing = [.. Numbered(source), "", .. messages, .. assembly];
        if (Files.Resolve(Listing).System == SystemFile.StdList)
        {
            Print(listing);
            return;
        }

        Print(messages);
        Files.WriteLines(Listing, listing.Select(TerminalText.Printable));
    }

    private void Print(string[] lines) => Array.ForEach(lines, context.Output.WritePrintable);

    private IEnumerable<string> Numbered(SourceText source) =>
    [
        $"mpex {language.Name}  {source.Name}",
        "",
        .. source.Lines.Select((line, index) => $"{index + 1,6}  {line}".TrimEnd()),
    ];
}
