using Mpex.Shell.Syntax;
using static Mpex.Shell.LinkEditor.Syntax.EditorParameters;

namespace Mpex.Shell.LinkEditor.Declarations;

/// <summary>Parameters that several commands take in the same sense.</summary>
internal static class CommonParameters
{
    public static Parameter Libraries { get; } = Names("XL", "xl_file",
        "Executable libraries for the loader to search, in order. They need not exist yet. A short name is "
        + "completed from the program's group and account when it is run.");

    public static Parameter Capabilities { get; } = Value("CAP", "cap_list",
        "The program's capabilities, among BA, IA, PM, MR, DS, PH and PS. Default: BA,IA.");

    public static Parameter StackSize { get; } = Value("NMSTACK", "max_stack_size",
        "The most bytes that the stack may take. Default, or 0: the system's size.");

    public static Parameter HeapSize { get; } = Value("NMHEAP", "max_heap_size",
        "The most bytes that the heap may take. Default, or -1: the system's size.");

    public static Parameter Unsat { get; } = Value("UNSAT", "unsat_name",
        "A procedure of an XL that the loader calls in place of any that it cannot find. Letter case counts.");

    public static Parameter ProgramEntry { get; } = Value("ENTRY", "entry_name",
        "The primary or secondary entry point where the program starts. Letter case counts.");

    public static Parameter Priority { get; } = Value("PRI", "priority_level",
        "The priority that the program runs at: AS, BS, CS, DS, ES, or 100 to 255.");

    public static Parameter MaxPriority { get; } = Value("MAXPRI", "max_priority_level",
        "The highest priority that the program may be given, in the same form.");

    public static Parameter ParmCheck { get; } = Value("PARMCHECK", "check_level",
        "Which type mismatches are errors: 0 none, 1 those of the symbol's own type, 2 also the number of "
        + "arguments, 3 also each argument. The rest are warnings. Default: 3.");

    public static Parameter PrivilegeLevel { get; } = Value("PRIVLEV", "priv_level",
        "The privilege level of every procedure: 3 user, 2 privileged, 0 system (needs SM). Default: as compiled.");

    public static Parameter NoDebug { get; } = Switch("NODEBUG", "Leaves out debugging information.");

    public static Parameter Show { get; } = Switch("SHOW", "Names each module on $STDLIST as it is taken in.");

    public static Parameter Share { get; } = Switch("SHARE",
        "Exports and imports data as well as code. Always on while the variable LKSHAREDATA is TRUE.");

    public static Parameter Merge { get; } = Switch("MERGE",
        "Links all the modules into one, which takes the name of the first.");

    public static Parameter MergeLibraries { get; } = Names("RL", "rl_file",
        "Relocatable libraries to search, in order, for what the merged modules lack. Only with MERGE.");

    public static Parameter Replace { get; } = Switch("REPLACE",
        "Purges each module of the library that defines a symbol of a new module. Without it, that is an error.");

    public static Parameter Compact { get; } = Switch("COMPACT",
        "Leaves no spare room in the library. mpex never leaves any, so this is accepted and changes nothing.");

    public static Parameter NewLimit { get; } = Value("LIMIT", "max_modules",
        "A new limit, from the present number of modules to 400000. Default: the old limit.");

    public static Parameter Dependents { get; } = Names("LIB", "dependent_library",
        "Executable libraries that the loader brings in, in order, straight after this one.");

    public static Parameter Data { get; } = Names("DATA", "data_name",
        "Selects the first module that exports this initialized variable for sharing. Letter case counts.");

    /// <summary>A module is taken if any of these selects it.</summary>
    public static IReadOnlyList<Parameter> Selection { get; } =
    [
        Names("ENTRY", "entry_name", "Selects the module that exports this procedure. Letter case counts."),
        Names("MODULE", "module_name", "Selects the modules of this name, usually that of the source file."),
        Names("BLOCKDATA", "blockdata_name", "Selects the module of this FORTRAN BLOCK DATA subprogram."),
        Names("LSET", "lset_name", "Selects the modules that have code in this locality set."),
    ];

    public static IReadOnlyList<Parameter> SymbolClasses { get; } =
    [
        Parameter.Flag("ALL", "Lists every symbol, local ones included."),
        Parameter.Flag("CODE", "Lists imported and exported code symbols."),
        Parameter.Flag("DATA", "Lists imported and exported data symbols and storage requests."),
        Parameter.Flag("ENTRYSYM", "Lists procedure and program entry points."),
        Parameter.Flag("MILLICODE", "Lists millicode symbols."),
    ];

    public static IReadOnlyList<Parameter> LinkedSymbolClasses { get; } =
    [
        .. SymbolClasses,
        Parameter.Flag("STUB", "Lists stubs and procedure labels."),
        Parameter.Flag("VALUE", "Sorts each class of symbols by value, not by name."),
    ];
}
