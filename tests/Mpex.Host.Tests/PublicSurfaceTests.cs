using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Mpex.Host.Tests;

/// <summary>What is public in a release must stay, so a part shows only what another one needs.</summary>
public class PublicSurfaceTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static TheoryData<string> Parts => ArchitectureTests.Parts;

    [Theory]
    [MemberData(nameof(Parts))]
    public void APublicTypeIsNamedByAnotherPartOrShownByOneThatIs(string part)
    {
        HashSet<string> words = WordsOutside(part);
        Type[] types = ArchitectureTests.AssemblyOf(part).GetExportedTypes();
        Queue<Type> waiting = new(types.Where(type => NamesOf(type).Any(words.Contains)));
        HashSet<Type> needed = [.. waiting];
        while (waiting.TryDequeue(out Type type))
        {
            foreach (Type shown in TypesShownBy(type).SelectMany(Unwrap).Intersect(types).Where(needed.Add))
            {
                waiting.Enqueue(shown);
            }
        }

        Assert.Empty(types.Except(needed).Select(type => type.FullName));
    }

    private static HashSet<string> WordsOutside(string part) =>
    [
        .. from folder in Directory.GetDirectories(Repository.PathOf("src"))
           where Path.GetFileName(folder) != $"Mpex.{part}"
           from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
           from word in Regex.Matches(File.ReadAllText(file), @"\b[A-Z]\w*")
           select word.Value,
    ];

    /// <summary>A class of extension methods is used by their names.</summary>
    private static IEnumerable<string> NamesOf(Type type) => type.GetMethods()
        .Where(method => method.IsDefined(typeof(ExtensionAttribute)))
        .Select(method => method.Name)
        .Append(type.Name.Split('`')[0]);

    private static IEnumerable<Type> TypesShownBy(Type type) =>
    [
        .. new[] { type.BaseType, type.DeclaringType }.OfType<Type>(),
        .. type.GetFields().Select(field => field.FieldType),
        .. type.GetMembers(Declared).OfType<MethodBase>()
            .Where(method => method.IsPublic || method.IsFamily)
            .SelectMany(method => method.GetParameters().Select(parameter => parameter.ParameterType)
                .Append((method as MethodInfo)?.ReturnType ?? typeof(void))),
    ];

    private static IEnumerable<Type> Unwrap(Type type) => type switch
    {
        { HasElementType: true } => Unwrap(type.GetElementType()),
        { IsConstructedGenericType: true } =>
            type.GenericTypeArguments.SelectMany(Unwrap).Append(type.GetGenericTypeDefinition()),
        _ => [type],
    };
}
