namespace Mpex.Compilers.Assembler.Syntax;

/// <summary>Abandons a faulty statement. The assembler reports the message and goes on with the next line.</summary>
internal sealed class StatementException(string message) : Exception(message);
