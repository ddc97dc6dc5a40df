namespace Kdma.Reports.Tests;

/// <summary>A test that needs a program, skipped where it is not on the PATH.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(string program) =>
        Skip = Command.Exists(program) ? null : $"{program} is not installed";
}
