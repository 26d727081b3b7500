using Mpex.PaRisc;

namespace Mpex.Kernel.Processes;

/// <summary>MPE's words for what stopped a processor.</summary>
internal static class Traps
{
    public static string Describe(Process process, Stop stop) => stop.Trap switch
    {
        TrapKind.DataAddress when IsStackOverflow(process, stop) =>
            $"Stack overflow: the stack has outgrown NMSTACK={process.Memory.StackEnd - process.Memory.StackStart}.",
        TrapKind.DataAddress => DataTrap($"The address is {stop.Address}."),
        TrapKind.WriteToCode => DataTrap($"The store to {stop.Address} would change code."),
        TrapKind.UnalignedData => DataTrap($"The address {stop.Address} is not aligned."),
        TrapKind.InstructionAddress => Numbered($"Instruction memory protection trap at {stop.Address}", 67),
        TrapKind.IllegalInstruction => Numbered($"Illegal instruction trap: ${stop.Instruction:x8}", 58),
        TrapKind.PrivilegedOperation => Numbered("Privileged operation trap", 60),
        TrapKind.PrivilegedRegister => Numbered("Privileged register trap", 61),
        TrapKind.Overflow => Numbered("Integer overflow", 27),
        TrapKind.Conditional when IsInDivide(process) => Numbered("Integer divide by zero", 30),
        TrapKind.Conditional => Numbered("Bound violation or range error", 12),
        TrapKind.FloatDivideByZero => Numbered("IEEE floating-point divide by zero", 14),
        TrapKind.FloatOverflow => Numbered("IEEE floating-point overflow", 15),
        TrapKind.FloatUnderflow => Numbered("IEEE floating-point underflow", 16),
        TrapKind.FloatInexact => Numbered("IEEE floating-point inexact result", 17),
        TrapKind.FloatInvalid => Numbered("IEEE floating-point invalid operation", 18),
        TrapKind.FloatUnimplemented => Numbered("Quad-precision floating point is not supported", 69),
        _ => Numbered($"Break instruction trap: BREAK {stop.BreakKind},{stop.BreakNumber}", 59),
    };

    private static string Numbered(string text, int number) => $"{text} (TRAPS {number}).";

    /// <summary>The first line is as HP's manuals print it.</summary>
    private static string DataTrap(string detail) => $"{Numbered("Data memory protection trap", 68)}\n{detail}";

    /// <summary>
    /// The stack ends the data space, so an overflow is an access between that end and SP, or just past SP.
    /// </summary>
    private static bool IsStackOverflow(Process process, Stop stop) =>
        stop.Address.Space == SpaceIds.Data
        && stop.Address.Offset >= process.Memory.StackEnd - 8
        && stop.Address.Offset <= process.Processor[Register.Sp] + 0x2000L;

    private static bool IsInDivide(Process process) =>
        process.Memory.Locate(process.Processor.Pc)?.Symbol?.Name is { } name
        && (name.StartsWith("$$div", StringComparison.Ordinal) || name.StartsWith("$$rem", StringComparison.Ordinal));
}
