using Mpex.Files;
using Mpex.Kernel.Loading;
using Mpex.PaRisc;

namespace Mpex.Kernel.Sessions;

/// <summary>One running HP 3000: what its sessions and jobs share.</summary>
public sealed class MpeSystem(Image image, TimeProvider clock)
{
    /// <summary>The MPE/iX release whose behaviour is followed, as HPVERSION and SHOWME give it.</summary>
    public const string Release = "C.75.00";

    private readonly Lazy<SharedCode> code = new(() => new SharedCode());

    public Image Image { get; } = image;

    public TimeProvider Clock { get; } = clock;

    internal DateTimeOffset Started { get; } = clock.GetUtcNow();

    public Engine Engine { get; init; }

    /// <summary>The most instructions that one process may execute.</summary>
    public long MaxSteps { get; init; } = long.MaxValue;

    /// <summary>
    /// The most bytes of data, heap and stack that the processes of one session or job may have together.
    /// </summary>
    public long ProcessMemoryLimit { get; set; } = 4L << 30;

    public JobTable Jobs { get; } = new();

    /// <summary>The time on the wall, which is all that MPE shows.</summary>
    public DateTime Now => Clock.GetLocalNow().DateTime;

    internal SharedCode Code => code.Value;

    public DateTime ToLocal(DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, Clock.LocalTimeZone).DateTime;
}
