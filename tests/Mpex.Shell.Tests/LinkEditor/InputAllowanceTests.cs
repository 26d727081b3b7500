using Mpex.Shell.LinkEditor;
using Mpex.Shell.LinkEditor.Storage;

namespace Mpex.Shell.Tests.LinkEditor;

public class InputAllowanceTests
{
    [Fact]
    public void OneCommandReadsLessThanAGigabyte()
    {
        var allowance = new InputAllowance();
        allowance.Take((1 << 30) - 1);

        Assert.Equal(2005, Assert.Throws<EditorException>(() => allowance.Take(1)).Report.Number);
    }
}
