using Mpex.Compilers.Cobol.Parsing;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>The parsers of a PROCEDURE DIVISION.</summary>
internal sealed record Syntax(
    TokenCursor Tokens,
    OperandParser Operands,
    ConditionParser Conditions,
    NestingGuard Guard,
    Diagnostics Diagnostics,
    CompileRequest Request);
