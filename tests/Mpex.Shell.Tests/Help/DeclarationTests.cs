using Mpex.Shell.Commands;
using Mpex.Shell.Commands.Programs;
using Mpex.Shell.Help;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Tests.Help;

public class DeclarationTests
{
    private static IEnumerable<CommandEntry> Entries => CommandTable.Families().SelectMany(family => family.Entries);

    [Fact]
    public void EachCommandIsListedOnceUnderItsOwnName()
    {
        Assert.Distinct(CommandTable.Names());
        Assert.All(Entries, entry => Assert.Equal(entry.Name, entry.Declare().Name));
    }

    [Fact]
    public void EveryExampleParses()
    {
        var examples = Entries.SelectMany(entry => entry.Declare().Examples).ToList();
        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            var name = CommandName.Of(example);
            new CommandTable().Find(name.Text)?.Parse(example, name.End);
        });
    }

    [Fact]
    public void NoHintDeniesWhatExists() => Assert.All(
        CommandTable.Names().Concat(BuiltInPrograms.All().Select(program => program.Name)),
        name => Assert.DoesNotContain("does not have", Hints.For(name) ?? ""));

    [Fact]
    public void NoTwoMessagesShareALabelAndANumber() =>
        Assert.Distinct(
            CatalogFile.Names().SelectMany(CatalogFile.Read).Select(message => (message.Label, message.Number)));

    [Fact]
    public void HelpFindsTheLastMessageOfEveryCatalog() => Assert.All(
        CatalogFile.Names().Select(name => CatalogFile.Read(name)[^1]),
        message => Assert.Equal(message.Label, CatalogFile.Find(message.Label, message.Number).Label));

    [Fact]
    public void EveryNamedMessageIsInItsCatalog()
    {
        var catalogs =
            from type in typeof(Message).Assembly.GetTypes()
            from field in type.GetFields(
                System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic)
            where field.FieldType.IsGenericType
                && field.FieldType.GetGenericTypeDefinition() == typeof(MessageCatalog<>)
            select field.GetValue(null);
        Assert.NotEmpty(catalogs);
        foreach (object catalog in catalogs)
        {
            foreach (object number in Enum.GetValues(catalog.GetType().GenericTypeArguments[0]))
            {
                var message = (Message)catalog.GetType().GetMethod("Get").Invoke(catalog, [number, new object[9]]);
                Assert.Equal((int)number, message.Number);
            }
        }
    }
}
