using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

internal static class VariableErrors
{
    /// <summary>Turns a refusal of the variable table into the CI's error.</summary>
    public static void Check(this VariableStatus status, string name, int column)
    {
        if (status == VariableStatus.Ok)
        {
            return;
        }

        var message = status switch
        {
            VariableStatus.NameTooLong => CiMessage.VariableNameTooLong,
            VariableStatus.BadName => CiMessage.BadVariableName,
            VariableStatus.NotFound => CiMessage.VariableNotFound,
            VariableStatus.NameIsValue => CiMessage.NameIsValue,
            VariableStatus.ReadOnly => CiMessage.ReadOnlyVariable,
            VariableStatus.Predefined => CiMessage.PredefinedVariable,
            VariableStatus.ValueTooLong => CiMessage.StringTooLong,
            _ => CiMessage.VariableTableFull,
        };
        throw message.Error(name.ToUpperInvariant()).At(column);
    }
}
