using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Semantics;
using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Statements;

/// <summary>
/// Enters declarations in their scopes and has each body translated in turn. A routine's nested routines come before
/// its own body, so by then it is known which of its variables and labels they use.
/// </summary>
internal sealed class UnitCompiler(Compilation compilation)
{
    private const string OuterBlockName = "PROGRAM";

    private readonly Scope standard = Scope.Standard(compilation.Settings.HasWideReals);

    /// <summary>What each module exports; null while that is being found out.</summary>
    private readonly Dictionary<string, List<KeyValuePair<string, Entity>>?> modules = new()
    {
        ["stdinput"] = [],
        ["stdoutput"] = [],
    };

    public void Translate(CompilationUnit unit)
    {
        var region = new Region(new Scope(standard));
        Declare(unit.Declarations, region);
        CheckBodiesGiven(region.Scope);
        if (unit is { Name: { } name, Body: { } statements } && compilation.Settings.HasOuterBlock)
        {
            compilation.BeginPart(name.Text);
            var symbol = compilation.Module.Code(OuterBlockName);
            var builder = compilation.Module.DefineProcedure(
                symbol,
                Linkage.PrimaryEntry,
                IrType.Void,
                statements.Position);
            builder.Procedure.Locality = compilation.Settings.Locality;
            var body = new Body(compilation, builder, null, region.Scope);
            new BlockCompiler(body).TranslateProgram(unit.Parameters, statements);
        }
        else if (compilation.ObjectModules.Count == 0)
        {
            compilation.BeginPart(compilation.Request.ModuleName);
        }

        if (compilation.Settings is { SharesGlobals: true, HasOuterBlock: true })
        {
            DefineGlobals(region.Scope.Entities.Values);
        }
    }

    private void Declare(List<Declaration> declarations, Region region)
    {
        foreach (var declaration in declarations)
        {
            var types = new TypeResolver(region.Scope, compilation.Guard);
            compilation.Attempt(() => Declare(declaration, region, types));
            types.ClosePointers(compilation.Diagnostics);
        }
    }

    private void Declare(Declaration declaration, Region region, TypeResolver types)
    {
        var scope = region.Scope;
        switch (declaration)
        {
            case LabelSection section:
                section.Labels.ForEach(label => scope.Declare(label, new Label(label, region.Owner)));
                break;
            case ConstantDeclaration constant:
                var constants = new ConstantEvaluator(scope, compilation.Guard);
                scope.Declare(
                    [constant.Name],
                    () => constant.Type is null
                        ? constants.Evaluate(constant.Value)
                        : new StructuredConstants(constants).Evaluate(constant.Value, types.Resolve(constant.Type)),
                    (_, value) => new NamedConstant(value));
                break;
            case TypeSection section:
                foreach (var (name, type) in section.Types)
                {
                    compilation.Attempt(() => scope.Declare([name], () => types.Resolve(type), NameType));
                }

                break;
            case VariableDeclaration variables:
                scope.Declare(
                    variables.Names,
                    () => types.Resolve(variables.Type),
                    (name, type) => NewVariable(name, type, region));
                break;
            case ImportSection imports:
                imports.Modules.ForEach(name => Import(name, imports.Settings, scope));
                break;
            case ModuleDeclaration module when region is { Owner: null, Module: null }:
                DeclareModule(module, isCompiledHere: true);
                break;
            case ModuleDeclaration module:
                throw module.Name.Error("a module can only be declared at the outermost level");
            case RoutineDeclaration { Directive: RoutineDirective.Intrinsic } intrinsic:
                scope.Declare([intrinsic.Heading.Name], () => FindIntrinsic(intrinsic, scope), (_, found) => found);
                break;
            case RoutineDeclaration routine:
                DeclareRoutine(routine, region, types);
                break;
        }
    }

    private static TypeName NameType(Name name, PascalType type)
    {
        type.Name ??= name.Text;
        return new TypeName(type);
    }

    private Variable NewVariable(Name name, PascalType type, Region region)
    {
        bool isShared = region.Module is null
            ? compilation.Settings.SharesGlobals || compilation.IsSplit
            : region.IsExported;
        return new Variable(region.Prefix + name.Text, type, region.Owner) { IsShared = isShared };
    }

    private IntrinsicName FindIntrinsic(RoutineDeclaration declaration, Scope scope)
    {
        var heading = declaration.Heading;
        string name = (declaration.Settings.Alias ?? heading.Name.Text).ToUpperInvariant();
        var signature = compilation.Request.FindIntrinsic(name)
            ?? throw heading.Name.Error($"there is no intrinsic {name}");
        return new IntrinsicName(signature, heading.Result is null ? null : scope.FindType(heading.Result));
    }

    private void Import(Name name, Settings settings, Scope scope)
    {
        using var level = compilation.Guard.Enter(name.Position);
        if (!modules.ContainsKey(name.Text))
        {
            DeclareModule(
                ModuleInterfaces.Find(name, settings, compilation) with { Name = name },
                isCompiledHere: false);
        }

        var exports = modules[name.Text] ?? throw name.Error($"the module '{name.Text}' imports itself");
        exports.ForEach(export => scope.Declare(name with { Text = export.Key }, export.Value));
    }

    private void DeclareModule(ModuleDeclaration module, bool isCompiledHere)
    {
        string name = module.Name.Text;
        if (!modules.TryAdd(name, null))
        {
            throw module.Name.Error($"there is already a module '{name}'");
        }

        var region = new Region(new Scope(standard), Module: name);
        Declare(module.Exports.FindAll(declaration => declaration is ImportSection), region);
        var imported = region.Scope.Entities.Keys.ToHashSet();
        Declare(
            module.Exports.FindAll(declaration => declaration is not ImportSection),
            region with { IsExported = true });
        var exports = modules[name] = [.. region.Scope.Entities.Where(entry => !imported.Contains(entry.Key))];
        if (isCompiledHere)
        {
            compilation.BeginPart(name);
            compilation.Interfaces[compilation.Module].Add((name, module.Interface));
            DefineGlobals(exports.Select(export => export.Value));
            Declare(module.Implementation, region);
            CheckBodiesGiven(region.Scope);
        }
        else
        {
            foreach (var routine in exports.Select(export => export.Value).OfType<Routine>())
            {
                routine.AwaitsBody = false;
            }
        }
    }

    /// <summary>Gives variables their storage even if this compilation does not use them.</summary>
    private void DefineGlobals(IEnumerable<Entity> entities)
    {
        foreach (var global in entities.OfType<Variable>())
        {
            compilation.SymbolOf(global);
        }
    }

    private void DeclareRoutine(RoutineDeclaration declaration, Region region, TypeResolver types)
    {
        var heading = declaration.Heading;
        if (declaration.Body is null
            || region.Scope.Entities.GetValueOrDefault(heading.Name.Text) is not Routine { AwaitsBody: true } routine)
        {
            routine = new Routine(heading.Name, region.Owner, region.Scope);
            region.Scope.Declare(
                [heading.Name],
                () => Describe(routine, declaration, region, types),
                (_, described) => described);
        }
        else if ((heading.Parameters.Count > 0 || heading.Result is not null)
            && !TypeRules.AreCongruent(types.Resolve(heading, null, new Scope(null)), routine.Signature))
        {
            routine.AwaitsBody = false;
            throw heading.Name.Error($"this heading differs from the one at line {routine.Name.Position.Line}");
        }

        routine.AwaitsBody = declaration.Directive == RoutineDirective.Forward;
        bool isLevelOne = region is { Owner: null, Module: null };
        if (declaration.Body is not null
            && (!isLevelOne || compilation.Settings.SelectedRoutines?.Contains(heading.Name.Text) != false))
        {
            if (isLevelOne)
            {
                compilation.BeginPart(heading.Name.Text);
            }

            TranslateBody(routine, declaration);
        }
    }

    private static Routine Describe(Routine routine, RoutineDeclaration declaration, Region region, TypeResolver types)
    {
        var (settings, name) = (declaration.Settings, routine.Name.Text);
        routine.Signature = types.Resolve(declaration.Heading, routine, routine.Scope);
        routine.Result = routine.Signature.Result is { } type ? new Variable(name, type, routine) : null;
        routine.FormalCheckLevel = settings.FormalCheckLevel;
        routine.IsExternal = declaration.Directive == RoutineDirective.External;
        routine.IsExported = region.Owner is null && (region.Module is null || region.IsExported);
        routine.Language = declaration.Language is not { } language ? null
            : language.Text is "c" or "ftn77" or "cobol" ? language.Text
            : throw language.Error(
                $"EXTERNAL {language.Text.ToUpperInvariant()} is not supported: use C, FTN77 or COBOL");

        string plain = settings.Alias ?? (routine.IsExternal ? name : region.Prefix + name);
        routine.LinkName = region.Owner is { } outer && !routine.IsExternal ? $"{outer.LinkName}.{name}"
            : settings is { Alias: not null, KeepsAliasCase: true } ? plain
            : settings.HasUpperCaseNames ? plain.ToUpperInvariant()
            : plain.ToLowerInvariant();
        return routine;
    }

    private void TranslateBody(Routine routine, RoutineDeclaration declaration)
    {
        Declare(declaration.Declarations, new Region(routine.Scope, routine));
        CheckBodiesGiven(routine.Scope);
        var symbol = compilation.Module.Code(routine.LinkName);
        if (symbol.IsDefined)
        {
            throw declaration.Heading.Name.Error($"another routine already has the link name {symbol.Name}");
        }

        symbol.Check = routine.IsExported ? Signatures.Of(routine, routine.FormalCheckLevel) : null;
        var linkage = routine.IsExported ? Linkage.Exported : Linkage.Local;
        var builder = compilation.Module.DefineProcedure(
            symbol,
            linkage,
            routine.Signature.PassedResult,
            declaration.Body!.Position);
        builder.Procedure.Locality = declaration.Settings.Locality;
        int errorsBefore = compilation.Diagnostics.ErrorCount;
        var body = new Body(compilation, builder, routine, routine.Scope);
        new BlockCompiler(body).TranslateRoutine(routine, declaration.Body);
        if (routine is { Result: not null, IsResultAssigned: false }
            && compilation.Diagnostics.ErrorCount == errorsBefore)
        {
            throw declaration.Heading.Name.Error($"the function '{routine.Name.Text}' never assigns its result");
        }
    }

    private void CheckBodiesGiven(Scope scope)
    {
        foreach (var routine in scope.Entities.Values.OfType<Routine>().Where(routine => routine.AwaitsBody))
        {
            routine.AwaitsBody = false;
            compilation.Diagnostics.Error(routine.Name.Position, $"the body of '{routine.Name.Text}' is missing");
        }
    }

    /// <summary>Where declarations stand: in a routine, in a module, or with neither in the program.</summary>
    private sealed record Region(Scope Scope, Routine? Owner = null, string? Module = null, bool IsExported = false)
    {
        public string Prefix => Module is null ? "" : $"{Module}_";
    }
}
