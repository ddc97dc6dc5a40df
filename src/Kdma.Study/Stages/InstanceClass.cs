using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>One class of instances, or one user file, and the step that makes it.</summary>
internal sealed record InstanceClass(string Name, int Factories, int Jobs, int Machines, int Count, Step Step)
{
    /// <summary>What it was made from, for the table of the parameters that ran.</summary>
    public IReadOnlyList<InstanceParameter> Parameters { get; init; } = [];
}

/// <summary>One value that a class of instances was made from, as <c>pipeline.yaml</c> would spell it.</summary>
internal sealed record InstanceParameter(string Key, string Value);
