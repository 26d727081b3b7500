using Mpex.Compilers.Common;
using Mpex.Files;
using Mpex.Shell.Commands;
using Mpex.Shell.LinkEditor;
using Mpex.Som;

namespace Mpex.Shell.Compiling;

/// <summary>Where a compile puts its modules: an object file, or a relocatable library.</summary>
internal sealed class ObjectDestination
{
    private readonly CommandContext context;
    private readonly Designator name;
    private readonly FileLabel? existing;

    /// <summary>Refuses a file of any other kind, so that a slip such as CCXL SRC,SRC loses nothing.</summary>
    public ObjectDestination(CommandContext context, Designator name)
    {
        this.context = context;
        this.name = name;
        existing = context.Files.Resolve(name).System == SystemFile.None ? context.Files.Find(name) : null;
        if (existing is { Code: not (FileCodes.NmObj or FileCodes.NmRl) })
        {
            throw CompileMessage.NotAnObjectFile.Error(existing.Path);
        }
    }

    public bool IsLibrary => existing?.Code == FileCodes.NmRl;

    /// <summary>A failed compile destroys nothing, so the user must hear of what LINK would still find.</summary>
    public void WarnIfStale()
    {
        bool isPassed = context.Files.Resolve(name).System is SystemFile.NewPass or SystemFile.OldPass;
        if ((isPassed ? context.Files.Find("$OLDPASS") : existing) is { Code: FileCodes.NmObj or FileCodes.NmRl } old)
        {
            context.Warn(CompileMessage.StaleObject.Get(isPassed ? "$OLDPASS" : old.Path));
        }
    }

    public void Write(CompileResult result)
    {
        if (!IsLibrary && result.Target == ObjectTarget.ObjectFile)
        {
            context.Files.Write(name, FileLayout.Binary(FileCodes.NmObj), ObjectFile.Write(result.Modules));
        }
        else if (existing is null || IsLibrary)
        {
            bool empties = result.Target == ObjectTarget.EmptyLibrary;
            LinkEditorProgram.AddToLibrary(context, name.Text, result.Modules, empties);
        }
        else
        {
            throw CompileMessage.NotALibrary.Error(existing.Path);
        }
    }
}
