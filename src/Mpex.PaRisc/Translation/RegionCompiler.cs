using System.Reflection.Emit;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation.Analysis;
using Mpex.PaRisc.Translation.Emitters;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation;

/// <summary>A new region, and the nodes of its entries in the order of their numbers.</summary>
/// <param name="Region">The code.</param>
/// <param name="Entries">Where it can be entered.</param>
/// <param name="Core">The nodes that are not near an edge where the region ran out of room.</param>
internal sealed record Translated(Region Region, List<Node> Entries, List<Node> Core);

/// <summary>The passes that turn a request into host code.</summary>
internal static class RegionCompiler
{
    // Typical code of this size is just within what the runtime's compiler optimizes.
    private const int MostNodes = 1100;

    // A method that comes out fuller is made again from fewer nodes.
    private const double MostFullness = 0.98;
    private const double FullnessOfRetry = 0.9;

    /// <returns>Null if the root is an instruction that only the interpreter runs.</returns>
    public static Translated? Compile(Request request)
    {
        for (int limit = MostNodes; ;)
        {
            List<Node> nodes = new RegionFinder(request, limit).Find();
            if (nodes.Count == 0)
            {
                return null;
            }

            bool usesFloatMode = Survey(nodes, request.FloatMode);
            RegisterFlow.Solve(nodes);
            PointerFlow.Solve(nodes);

            // Each node may be followed by a nullified instruction.
            int[] addresses = Addresses(nodes);
            int longestPath = addresses.Length + nodes.Count;
            List<Node> entries = nodes.FindAll(node => node.IsEntry);
            DynamicMethod method = NewMethod(request.Root);
            var il = new IlStream(method.GetILGenerator());
            Exit[] exits = new RegionEmitter(il, request.FloatMode, longestPath).Write(entries);
            if (il.Fullness > MostFullness)
            {
                limit = (int)(nodes.Count * FullnessOfRetry / il.Fullness);
                continue;
            }

            var region = new Region(Finish(method, request.Code), exits, addresses)
            {
                Size = nodes.Count,
                LongestPath = longestPath,
                Mode = usesFloatMode ? request.FloatMode : null,
                Generation = request.Generation,
            };
            return new Translated(region, entries, nodes.Count < limit ? nodes : nodes.GetRange(0, nodes.Count / 2));
        }
    }

    /// <summary>Learns each node's registers from a dry run of its emitter, so that they are described once.</summary>
    /// <returns>Whether any node depends on the floating-point mode.</returns>
    private static bool Survey(List<Node> nodes, FloatMode mode)
    {
        var emission = new Emission(new MethodWriter(null));
        var instructions = new InstructionEmitter(emission, mode);
        RegisterCache registers = emission.Registers;
        foreach (Node node in nodes)
        {
            registers.Held = default;
            registers.Loaded = registers.Killed = 0;
            emission.Known = Knowledge.None;
            emission.Begin(node);
            instructions.Emit(node);
            emission.Flush();
            node.Reads = registers.Loaded;
            node.Kills = registers.Killed;
            node.Leaves = registers.Held.Low;
        }

        return instructions.UsesFloatMode;
    }

    private static int[] Addresses(List<Node> nodes)
    {
        int count = 0;
        nodes.ForEach(node => count += node.Steps);
        int[] addresses = new int[count];
        foreach (Node node in nodes)
        {
            for (int step = 0; step < node.Steps; step++)
            {
                addresses[--count] = (int)(node.Pc & ~3u) + (4 * step);
            }
        }

        return addresses;
    }

    private static DynamicMethod NewMethod(uint root)
    {
        // The unused first parameter lets the delegate be a closed one, which is quicker to call.
        Type[] parameters = [typeof(object), typeof(nint), typeof(int)];
        return new DynamicMethod($"pa_{root:x}", typeof(int), parameters, typeof(Region).Module, skipVisibility: true)
        {
            InitLocals = false,
        };
    }

    /// <summary>The runtime compiles a method on its first call, so call it now, at an entry that it lacks.</summary>
    private static unsafe RegionCode Finish(DynamicMethod method, CodeSpace owner)
    {
        RegionCode code = method.CreateDelegate<RegionCode>(owner);
        State unused = default;
        code((nint)(&unused), -1);
        return code;
    }
}
