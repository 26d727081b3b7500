using System.Reflection;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;
using Mpex.PaRisc.Memory;

namespace Mpex.Kernel.Intrinsics;

public enum ParameterPassing
{
    Value,
    Reference,
    LongReference,
}

/// <param name="Type">A .NET integer type or float; byte[] for characters; object for a buffer of any type.</param>
public sealed record IntrinsicParameter(
    string Name, Type Type, ParameterPassing Passing, bool IsOptional, long Default);

/// <summary>
/// The declaration of an intrinsic, taken from the method that implements it, and the way to call that method.
/// </summary>
public sealed class Intrinsic
{
    private readonly MethodInfo method;
    private readonly IntrinsicAttribute attribute;
    private readonly Lazy<IntrinsicParameter[]> parameters;

    internal Intrinsic(MethodInfo method, IntrinsicAttribute attribute)
    {
        this.method = method;
        this.attribute = attribute;
        parameters = new(() =>
            [.. method.GetParameters().Where(each => each.ParameterType != typeof(ItemList)).Select(Declare)]);
    }

    public string Name => attribute.Name;

    public string Summary => attribute.Summary;

    /// <summary>An integer type, or void.</summary>
    public Type Result => method.ReturnType;

    public IReadOnlyList<IntrinsicParameter> Parameters => parameters.Value;

    /// <summary>If it is extensible, the fewest parameters that the hidden first argument may count.</summary>
    public int? ExtensibleCount => attribute.Extensible > 0 ? attribute.Extensible : null;

    /// <summary>How many pairs of an item number by value and an item by reference may follow the parameters.</summary>
    public int MaxItemPairs => attribute.MaxItemPairs;

    /// <summary>Serves a process that is at this intrinsic's gateway.</summary>
    internal void Call(Process process)
    {
        var cpu = process.Processor;
        var gateway = cpu.Pc;
        try
        {
            object? target = method.IsStatic ? null : process.Service(method.DeclaringType!);
            object?[] arguments = new ArgumentReader(cpu).Read(this);
            object? result = method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);
            if (result is not null)
            {
                cpu[Register.Result] = (uint)Convert.ToInt64(result);
            }
        }
        catch (NotYetException)
        {
            process.Family.Pause(process, NotYetException.RetryInterval);
            return;
        }
        catch (GuestAccessException bad)
        {
            throw new AbortException($"Bounds violation in a parameter of {Name}: {bad.Message}");
        }

        if (cpu.Pc == gateway && !process.HasEnded)
        {
            cpu.SkipInstruction();
        }
    }

    private static IntrinsicParameter Declare(ParameterInfo parameter)
    {
        var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
        bool isOptional = parameter.HasDefaultValue || type != parameter.ParameterType;
        string name = parameter.Name!.ToLowerInvariant();
        if (type.IsPrimitive)
        {
            long byDefault = parameter.HasDefaultValue ? Convert.ToInt64(parameter.DefaultValue) : 0;
            return new IntrinsicParameter(name, type, ParameterPassing.Value, isOptional, byDefault);
        }

        var content = type.IsGenericType ? type.GenericTypeArguments[0]
            : parameter.IsDefined(typeof(AnyTypeAttribute)) ? typeof(object)
            : typeof(byte[]);
        var passing = parameter.IsDefined(typeof(LongAttribute))
            ? ParameterPassing.LongReference
            : ParameterPassing.Reference;
        return new IntrinsicParameter(name, content, passing, isOptional, 0);
    }
}
