namespace Mpex.Kernel.Processes;

/// <summary>The parts of a data space beyond the loaded data, in bytes.</summary>
/// <param name="DynamicRoom">For the data of what HPGETPROCPLABEL loads.</param>
internal readonly record struct MemorySizes(int DynamicRoom, int Heap, int Stack)
{
    private const int LeastStack = 256 << 10;

    public static MemorySizes Usual => new(DynamicRoom: 32 << 20, Heap: 80 << 20, Stack: 8 << 20);

    private long Total => (long)DynamicRoom + Heap + Stack;

    /// <summary>Sizes that were asked for stand. The others shrink, if they must, so that all fit the room.</summary>
    public static MemorySizes Within(long room, int? heap, int? stack)
    {
        var sizes = new MemorySizes(Usual.DynamicRoom, heap ?? Usual.Heap, stack ?? Usual.Stack);
        if (sizes.Total <= room)
        {
            return sizes;
        }

        // Few programs load much at run time, and a short stack fails sooner than a short heap.
        long free = Math.Max(room - (heap ?? 0) - (stack ?? 0), LeastStack);
        int dynamicRoom = Share(free / 16, Usual.DynamicRoom);
        int ownStack = stack is null ? Share(Math.Max(free / 4, LeastStack), Usual.Stack) : 0;
        return new MemorySizes(
            dynamicRoom, heap ?? Share(free - dynamicRoom - ownStack, Usual.Heap), stack ?? ownStack);
    }

    private static int Share(long bytes, int most) => (int)Math.Clamp(bytes, 4096, most) & ~4095;
}
