namespace Mpex.Compilers.Common;

/// <summary>A place in a source file. Lines and columns count from 1; the default value is no place.</summary>
internal readonly record struct SourcePosition(SourceText? Source, int Line, int Column)
{
    public override string ToString() => Source is null ? "" : $"{Source.Name}:{Line}:{Column}";
}
