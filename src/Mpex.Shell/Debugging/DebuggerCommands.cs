using Mpex.Kernel.Debugging;
using Mpex.Kernel.Sessions;
using Mpex.PaRisc.Memory;

namespace Mpex.Shell.Debugging;

/// <summary>
/// The debugger's commands. The short names are those of MPE's own debugger, where it has the command.
/// </summary>
internal sealed class DebuggerCommands
{
    private const int MostItems = 1 << 16;

    private readonly DebuggerProgram program;
    private readonly Addresses addresses;
    private readonly Entry[] entries;
    private string lastMove = "";

    public DebuggerCommands(DebuggerProgram program)
    {
        this.program = program;
        addresses = new Addresses(Debugger.Process);
        entries =
        [
            new("B", "BREAK", "place", "Sets a breakpoint", SetBreakpoint),
            new("BL", "BREAKS", "", "Lists the breakpoints", _ => program.Print(Debugger.Breakpoints.Select(Describe))),
            new("BD", "DELETE", "number|@", "Deletes a breakpoint, or all", DeleteBreakpoints),
            new("C", "CONTINUE", "", "Runs to a breakpoint; Control-Y stops it sooner", _ => Debugger.Continue()),
            new("S", "STEP", "[count]", "Runs one instruction; an empty line repeats it",
                given => Debugger.Step(Count(given, 0, 1))),
            new("SO", "OVER", "", "Runs one instruction, or a whole call", _ => Debugger.StepOver()),
            new("N", "NEXT", "", "Runs to the next source line, over calls", _ => Debugger.StepLine(intoCalls: false)),
            new("SI", "INTO", "", "Runs to the next source line, into calls", _ => Debugger.StepLine(intoCalls: true)),
            new("OUT", "FINISH", "", "Runs until this procedure returns", _ => Debugger.StepOut()),
            new("DR", "REGISTERS", "[name]", "Shows registers; * marks a change", ShowRegisters),
            new("FR", "FLOATS", "", "Shows the floating-point registers",
                _ => program.Print(Displays.FloatingRegisters())),
            new("DV", "MEMORY", "place[,words]", "Shows memory", ShowMemory),
            new("DC", "CODE", "[place][,count]", "Disassembles",
                given => program.Print(Displays.Code(Place(given, "pc"), Count(given, 1, 10)))),
            new("TR", "TRACE", "[count]", "Shows the stack",
                given => program.Print(Displays.Trace(Count(given, 0, 50)))),
            new("L", "LIST", "[file]", "Shows the source, from that file if it is elsewhere", ShowSource),
            new("MR", "SET", "register,value", "Changes a general register", SetRegister),
            new("MV", "STORE", "place,value", "Changes a word of data", Store),
            new("E", "EXIT", "", "Leaves the debugger; the program goes on", _ => Exit()),
            new("ABORT", "QUIT", "", "Ends the program", _ => Abort()),
            new("H", "HELP", "", "Shows this list", _ => Help()),
        ];
    }

    private Debugger Debugger => program.Debugger;

    private Displays Displays => program.Displays;

    public void Execute(string line)
    {
        line = line.Length == 0 ? lastMove : line;
        if (line.Length == 0)
        {
            return;
        }

        string[] parts = line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        string word = parts[0] == "?" ? "HELP" : parts[0].ToUpperInvariant();
        var entry = Array.Find(entries, each => each.Short == word || each.Long == word)
            ?? throw new DebuggerException($"The debugger has no command \"{parts[0]}\". HELP lists them.");
        string[] given = parts.Length > 1 ? parts[1].Split(',', StringSplitOptions.TrimEntries) : [];
        if (given.Length > entry.MostArguments)
        {
            string usage = entry.Parameters.Length == 0 ? "nothing" : entry.Parameters;
            throw new DebuggerException($"{entry.Long} takes {usage}.");
        }

        entry.Run(given);
        lastMove = Debugger.IsStopped ? "" : line;
    }

    private static string Required(string[] given, int index, string what) =>
        given.ElementAtOrDefault(index) is { Length: > 0 } text
            ? text
            : throw new DebuggerException($"Expected {what}.");

    private LongPointer Place(string[] given, string? byDefault = null) =>
        addresses.Parse(given is [] or ["", ..] && byDefault is not null ? byDefault : Required(given, 0, "a place"));

    private int Count(string[] given, int index, int byDefault) => given.Length <= index ? byDefault
        : addresses.Parse(given[index]).Offset is >= 1 and <= MostItems and var count ? (int)count
        : throw new DebuggerException($"A count is from 1 to {MostItems}.");

    private uint Value(string[] given) => addresses.Parse(Required(given, 1, "a value after the comma")).Offset;

    private string Describe(Breakpoint breakpoint) =>
        $"Breakpoint {breakpoint.Number}: {breakpoint.Address} {Displays.Place(breakpoint.Address)}";

    private void SetBreakpoint(string[] given) => program.Print(Describe(Debugger.AddBreakpoint(Place(given))));

    private void DeleteBreakpoints(string[] given)
    {
        string which = Required(given, 0, "a breakpoint's number, or @");
        var chosen = Debugger.Breakpoints.Where(each => which == "@" || which == each.Number.ToString()).ToList();
        if (chosen.Count == 0 && which != "@")
        {
            throw new DebuggerException($"There is no breakpoint {which}.");
        }

        chosen.ForEach(Debugger.RemoveBreakpoint);
    }

    private void ShowRegisters(string[] given)
    {
        var all = Displays.Registers().ToList();
        if (given is not [var name, ..])
        {
            var cells = all.Select(each => $"{each.Name,4}={each.Value:x8}{(each.HasChanged ? '*' : ' ')}");
            program.Print(cells.Chunk(5).Select(row => string.Join(' ', row).TrimEnd()).Prepend($"  pc={Debugger.Pc}"));
            return;
        }

        var named = all.Find(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        uint value = named?.Value ?? addresses.Parse(name).Offset;
        program.Print($"{name}=${value:x} ({(int)value})");
    }

    private void ShowMemory(string[] given)
    {
        var place = Place(given);
        program.Print(Displays.Memory(place, Count(given, 1, 4)));
        program.Watched = place;
    }

    private void ShowSource(string[] given)
    {
        if (given is [var file, ..])
        {
            Displays.UseSource(file);
        }

        const string none = "There is no source for this code. LIST file names it, if it is elsewhere.";
        program.Print(Displays.Source(around: 5).DefaultIfEmpty(none));
    }

    private void SetRegister(string[] given)
    {
        string name = Required(given, 0, "a register");
        int register = Addresses.RegisterNamed(name)
            ?? throw new DebuggerException($"\"{name}\" is no general register.");
        Debugger.Process.Processor[register] =
            register != 0 ? Value(given) : throw new DebuggerException("r0 is always 0.");
    }

    private void Store(string[] given)
    {
        var (place, memory) = (Place(given), Debugger.Process.Processor.Memory);
        if (!memory.CanWrite(place, 4))
        {
            throw new DebuggerException($"{place} is not in the data space.");
        }

        memory.WriteWord(place, Value(given));
    }

    private void Exit()
    {
        program.IsLeft = true;
        if (!Debugger.Process.HasEnded)
        {
            program.Detach();
        }
    }

    private void Abort()
    {
        if (!Debugger.Process.HasEnded)
        {
            throw new InterruptedException(Interrupt.Break);
        }

        program.IsLeft = true;
    }

    private void Help() => program.Print(
    [
        .. entries.Select(each => $"{each.Short,-5} {each.Long,-9} {each.Parameters,-15} {each.Summary}"),
        "A place is a symbol, ?procedure for its stub, FILE:line or :line, a register,",
        "space.offset, [place] for the word there, or a sum such as sp-$14.",
        "A line that starts with a colon goes to the CI.",
    ]);

    private sealed record Entry(string Short, string Long, string Parameters, string Summary, Action<string[]> Run)
    {
        public int MostArguments => Parameters.Length == 0 ? 0 : Parameters.Split(',').Length;
    }
}
