namespace Mpex.PaRisc;

/// <summary>How a processor runs code. Every engine gives the same results.</summary>
public enum Engine
{
    /// <summary>Interprets cold code and translates hot code.</summary>
    Tiered,

    Interpreter,

    /// <summary>Translates from the first instruction.</summary>
    Jit,
}
