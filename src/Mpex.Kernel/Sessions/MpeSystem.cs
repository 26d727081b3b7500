using Mpex.Files;

namespace Mpex.Kernel.Sessions;

/// <summary>What executes guest code.</summary>
public enum EngineChoice
{
    /// <summary>Cold code is interpreted and hot code is translated.</summary>
    Tiered,
    Interpreter,

    /// <summary>Translates from the first instruction.</summary>
    Jit,
}

/// <summary>One running HP 3000: what its sessions and jobs share.</summary>
public sealed class MpeSystem(Image image, TimeProvider clock)
{
    /// <summary>The MPE/iX release whose behaviour is followed, as HPVERSION and SHOWME give it.</summary>
    public const string Release = "C.75.00";

    public Image Image { get; } = image;

    public TimeProvider Clock { get; } = clock;

    public DateTimeOffset Started { get; } = clock.GetUtcNow();

    public EngineChoice Engine { get; init; }

    /// <summary>The most instructions that one process may execute.</summary>
    public long MaxSteps { get; init; } = long.MaxValue;

    public JobTable Jobs { get; } = new();

    /// <summary>The time on the wall, which is all that MPE shows.</summary>
    public DateTime Now => Clock.GetLocalNow().DateTime;

    public DateTime ToLocal(DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, Clock.LocalTimeZone).DateTime;
}
