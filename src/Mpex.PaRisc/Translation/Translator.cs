using System.Runtime.ExceptionServices;
using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Translation;

/// <param name="Code">The space that keeps the region.</param>
/// <param name="Root">The address to grow a region from, with its privilege level.</param>
/// <param name="FloatMode">What suits the floating-point status of the process that asks.</param>
/// <param name="Generation">0 for code that has not been translated.</param>
/// <param name="Eager">Translate at once, and include code that has not run yet.</param>
/// <param name="Crossings">The branches between code spaces that the process has taken.</param>
internal sealed record Request(
    CodeSpace Code, uint Root, FloatMode FloatMode, int Generation, bool Eager, Crossing[] Crossings);

/// <summary>
/// Serves one process's requests on a thread of its own, while the guest goes on in the interpreter. However much code
/// a guest heats up, it gets one thread, a short queue and a bounded amount of host code; the rest is interpreted.
/// </summary>
internal sealed class Translator
{
    /// <summary>How many arrivals make an address worth translating.</summary>
    public const int Hot = 2000;

    /// <summary>The most that one process may have translated, and that one code space may hold.</summary>
    public const int MostNodes = 1_000_000;

    /// <summary>A request that finds no room is made again if its code stays hot.</summary>
    private const int MostWaiting = 256;

    private readonly Lock gate = new();
    private readonly List<Request> waiting = [];
    private volatile ExceptionDispatchInfo? fault;
    private long translatedNodes;
    private bool isWorking;

    public void Submit(Request request)
    {
        fault?.Throw();
        if (translatedNodes > MostNodes || request.Code.Translations.IsFull)
        {
            return;
        }

        if (request.Eager)
        {
            Translate(request);
            return;
        }

        lock (gate)
        {
            if (waiting.Count < MostWaiting
                && !waiting.Exists(other => other.Root == request.Root && other.Code == request.Code))
            {
                waiting.Add(request);
            }

            if (!isWorking)
            {
                isWorking = true;
                new Thread(Work) { IsBackground = true, Name = "PA-RISC translator" }.Start();
            }
        }
    }

    /// <summary>Code that is still being interpreted comes first.</summary>
    private static long Urgency(Request request) =>
        request.Generation == 0 ? request.Code.CountAt(request.Root) : -request.Generation;

    private void Work()
    {
        try
        {
            while (TakeMostUrgent() is { } request)
            {
                // A region that was finished in the meantime may have taken this code in.
                EntryPoint? current = request.Code.Translations.Find(request.Root);
                if (current is null || current.Region.Generation < request.Generation)
                {
                    Translate(request);
                }
            }
        }
        catch (Exception error)
        {
            // Thrown here it would end the host process. At the guest's next request it ends only that program.
            fault = ExceptionDispatchInfo.Capture(error);
        }
    }

    private Request? TakeMostUrgent()
    {
        lock (gate)
        {
            Request? first = null;
            foreach (Request request in waiting)
            {
                first = first is null || Urgency(request) > Urgency(first) ? request : first;
            }

            waiting.RemoveAll(request => ReferenceEquals(request, first));
            isWorking = first is not null;
            return first;
        }
    }

    private void Translate(Request request)
    {
        if (RegionCompiler.Compile(request) is not { Region: var region } translated)
        {
            return;
        }

        request.Code.Translations.Add(translated);
        lock (gate)
        {
            translatedNodes += region.Size;

            // If such a place stays hot, because the region has no entry there, it will be asked for again.
            waiting.RemoveAll(
                other => other.Generation == 0 && other.Code == request.Code && region.Covers(other.Root & ~3u));
        }
    }
}
