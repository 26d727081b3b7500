using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;
using Mpex.Som;

namespace Mpex.Kernel.Intrinsics;

internal sealed class CommandIntrinsics(Process process)
{
    [Intrinsic(
        "COMMAND",
        "Executes a built-in command, which ends in a carriage return, and prints no error. CCL if it is "
        + "unknown, CCG if it fails.")]
    public void Command(GuestBytes image, Ref<short> error, Ref<short> parm)
    {
        string command = image.Command();
        if (command.TrimStart(':', ' ').StartsWith("RUN ", StringComparison.OrdinalIgnoreCase))
        {
            process.Demand(ProgramCapabilities.PH, "RUN through COMMAND");
        }

        Report(process.Session.Commands.ExecuteBuiltIn(command), error, parm);
    }

    [Intrinsic(
        "HPCICOMMAND",
        "Executes anything that could be typed, UDCs and command files too. Message level 1 hides warnings, 2 "
        + "errors too.")]
    public void HpCiCommand(GuestBytes image, Ref<short> error, Ref<short> parm, short messageLevel = 0)
    {
        var level = (MessageLevel)Math.Clamp((int)messageLevel, (int)MessageLevel.All, (int)MessageLevel.None);
        Report(process.Session.Commands.Execute(image.Command(), level), error, parm);
    }

    private void Report(CommandResult result, Ref<short> error, Ref<short> parm)
    {
        error.Set((short)result.Error);
        parm.Set((short)(result.FileError != 0 ? result.FileError : -result.Column));
        process.ConditionCode = result.Error switch
        {
            CommandResult.UnknownCommand => ConditionCode.Less,
            > 0 => ConditionCode.Greater,
            _ => ConditionCode.Equal,
        };
    }
}
