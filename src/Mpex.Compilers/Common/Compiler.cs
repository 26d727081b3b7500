using Mpex.Compilers.Assembler;

namespace Mpex.Compilers.Common;

/// <summary>A language's compiler: its front end writes assembly text, and the assembler makes the modules.</summary>
public abstract class Compiler
{
    // Front ends recurse over the source, and how deep they may go should not depend on who calls them.
    private const int StackSize = 64 * 1024 * 1024;

    public CompileResult Compile(CompileRequest request)
    {
        var compilation = new Task<CompileResult>(() => CompileOnThisThread(request));
        var thread = new Thread(compilation.RunSynchronously, StackSize) { IsBackground = true };
        thread.Start();
        thread.Join();
        return compilation.GetAwaiter().GetResult();
    }

    private CompileResult CompileOnThisThread(CompileRequest request)
    {
        var diagnostics = new Diagnostics();
        if (TryTranslate(request, diagnostics) is not { } translation)
        {
            return new CompileResult(diagnostics.Items);
        }

        // Generated text has a name of its own, so that a message about it does not point into the user's source.
        var assembly = ReferenceEquals(translation.Assembly, request.Source.Text)
            ? request.Source
            : new SourceText($"(assembly of {request.Source.Name})", translation.Assembly);
        var modules = SomAssembler.Assemble(assembly, request.ModuleName, diagnostics, request.Cancellation);
        return new CompileResult(diagnostics.Items)
        {
            Modules = modules,
            Target = translation.Target,
            Listing = translation.IsListed ? translation.Assembly : null,
        };
    }

    /// <summary>The first half of <see cref="Compile"/>; null after an error.</summary>
    internal Translation? TryTranslate(CompileRequest request, Diagnostics diagnostics)
    {
        try
        {
            if (request.Source.Text.Length > SourceText.MaxLength)
            {
                throw diagnostics.Fatal(
                    default,
                    $"{request.Source.Name} has more than {SourceText.MaxLength} characters");
            }

            var translation = Translate(request, diagnostics);
            return diagnostics.HasErrors ? null : translation;
        }
        catch (CompileAbortedException)
        {
            return null;
        }
        catch (SourceErrorException error)
        {
            _ = diagnostics.Fatal(error.Position, error.Message);
            return null;
        }
        catch (InsufficientExecutionStackException)
        {
            _ = diagnostics.Fatal(default, $"{request.Source.Name} is nested too deeply");
            return null;
        }
    }

    /// <summary>
    /// Returns null, or throws what <see cref="Diagnostics.Fatal"/> gives, when the source has errors.
    /// </summary>
    private protected abstract Translation? Translate(CompileRequest request, Diagnostics diagnostics);
}

/// <summary>A front end's output: the assembly text of one or more modules.</summary>
internal sealed record Translation(
    string Assembly,
    ObjectTarget Target = ObjectTarget.ObjectFile,
    bool IsListed = false);
