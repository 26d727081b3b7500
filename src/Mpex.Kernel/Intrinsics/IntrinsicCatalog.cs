using System.Reflection;
using System.Text;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Intrinsics.Children;
using Mpex.Kernel.Intrinsics.Files;
using Mpex.Kernel.Intrinsics.Terminals;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics;

/// <summary>
/// Every intrinsic. A subject is a class of attributed methods, made once for each process that calls one.
/// </summary>
public static class IntrinsicCatalog
{
    private const BindingFlags Methods =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Type[] Subjects =
    [
        typeof(TerminalIntrinsics),
        typeof(ProgramIntrinsics),
        typeof(RecordIntrinsics),
        typeof(OpeningIntrinsics),
        typeof(FileInfoIntrinsics),
        typeof(ControlIntrinsics),
        typeof(LabelIntrinsics),
        typeof(BreakIntrinsics),
        typeof(LoaderIntrinsics),
        typeof(ProcessIntrinsics),
        typeof(CommandIntrinsics),
        typeof(VariableIntrinsics),
        typeof(TimeIntrinsics),
        typeof(ConversionIntrinsics),
    ];

    public static IEnumerable<Intrinsic> All() => Declared().OrderBy(each => each.Name, StringComparer.Ordinal);

    /// <summary>Looks no further than the subject that has it, so a short run reflects on little.</summary>
    public static Intrinsic? Find(string name) => Declared().FirstOrDefault(each => each.Name == name);

    /// <summary>The assembly source of the gateways in NL.PUB.SYS, which is linked together with $$CALLX.</summary>
    public static string GatewaySource()
    {
        var source = new StringBuilder("        .MODULE \"GATEWAYS\"\n        .CODE\n");
        foreach (var intrinsic in All())
        {
            AppendGateway(source, intrinsic.Name, "ENTRY,PRIV_LEV=3");
        }

        AppendGateway(source, SystemEntries.CheckedCallxName, "MILLICODE");
        AppendGateway(source, SystemEntries.ProcessEndName, "MILLICODE");
        AppendGateway(source, SystemEntries.HandlerEndName, "MILLICODE");
        return source.ToString();
    }

    private static IEnumerable<Intrinsic> Declared() =>
        from subject in Subjects
        from method in subject.GetMethods(Methods)
        let attribute = method.GetCustomAttribute<IntrinsicAttribute>()
        where attribute is not null
        select new Intrinsic(method, attribute);

    private static void AppendGateway(StringBuilder source, string name, string kind) => source.Append(
        $"""

                .EXPORT {name},{kind}
        {name}
                .PROC
                .CALLINFO
                .ENTRY
                BREAK   0,1
                BV,N    %r0(%rp)
                .EXIT
                .PROCEND

        """);
}
