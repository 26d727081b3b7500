using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Source;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>What all routines of one source file share: the object modules, and the symbols in them.</summary>
internal sealed class Compilation(CompileRequest request, Diagnostics diagnostics, Settings settings)
{
    private readonly Dictionary<object, Variable> contexts = [];
    private readonly Dictionary<(IrModule, object), Symbol> constants = [];
    private IrModule? module;

    public CompileRequest Request { get; } = request;

    public Diagnostics Diagnostics { get; } = diagnostics;

    /// <summary>As they stand at the end of the source.</summary>
    public Settings Settings { get; } = settings;

    public NestingGuard Guard { get; } = new(diagnostics);

    public List<IrModule> ObjectModules { get; } = [];

    /// <summary>For each object module, the export texts of the Pascal modules in it.</summary>
    public Dictionary<IrModule, List<(string Name, string Text)>> Interfaces { get; } = [];

    /// <summary>Under RLFILE each level-one routine, each module and the outer block is an object module.</summary>
    public bool IsSplit => Settings.Target != ObjectTarget.ObjectFile;

    public IrModule Module => module ?? throw new InvalidOperationException("No object module has begun.");

    /// <summary>Starts a part that is an object module of its own if the compilation is split.</summary>
    public void BeginPart(string name)
    {
        if (IsSplit || module is null)
        {
            module = Settings.NewModule(IsSplit ? name : Request.ModuleName);
            ObjectModules.Add(module);
            Interfaces[module] = [];
        }
    }

    /// <summary>
    /// A shared variable is a storage request in each module that uses it, and the linker makes them one.
    /// </summary>
    public Symbol SymbolOf(Variable global)
    {
        var symbol = Module.Data(global.Name);
        if (!symbol.IsDefined)
        {
            var (linkage, kind) = global.IsShared
                ? (Linkage.Exported, DataKind.Common)
                : (Linkage.Local, DataKind.Defined);
            Module.DefineData(symbol, linkage, global.Type.Size, global.Type.Alignment, kind);
            symbol.Check = Signatures.Of(global);
        }

        return symbol;
    }

    /// <summary>A constant that is built once for each owner, since it may be large and used often.</summary>
    public Symbol ConstantOf(object owner, Func<byte[]> build, int alignment = 4)
    {
        if (!constants.TryGetValue((Module, owner), out var symbol))
        {
            constants[(Module, owner)] = symbol = Module.Literal(build(), alignment);
        }

        return symbol;
    }

    /// <summary>The hidden variable through which a GOTO gets back into a routine, or into the outer block.</summary>
    public Variable ContextOf(Routine? owner)
    {
        if (!contexts.TryGetValue(owner ?? (object)this, out var context))
        {
            var type = new RecordType([], ProcedureBuilder.ContextSize, 4);
            contexts[owner ?? (object)this] = context = new Variable("P_CONTEXT", type, owner) { IsShared = IsSplit };
        }

        return context;
    }

    /// <summary>Runs one step of the compile. An error in it is reported, and the next step goes on.</summary>
    public void Attempt(Action step)
    {
        Request.Cancellation.ThrowIfCancellationRequested();
        Diagnostics.Attempt(step);
    }
}
