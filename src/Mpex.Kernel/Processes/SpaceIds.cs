using Mpex.Loader;

namespace Mpex.Kernel.Processes;

/// <summary>The ids of the spaces that every process has, as traces and the load map show them.</summary>
public static class SpaceIds
{
    public const uint Data = 0xB;

    /// <summary>NL.PUB.SYS as SR7 shows it.</summary>
    internal const uint System = 0xA;

    private const uint FirstCode = 0x20;

    public static uint CodeOf(LoadNode file) => FirstCode + (uint)file.Number;
}
