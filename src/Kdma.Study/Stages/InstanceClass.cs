using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Instances of one size, generated or read from files, and the step that makes their table.</summary>
internal sealed record InstanceClass(string Name, int Factories, int Jobs, int Machines, int Count, Step Step)
{
    /// <summary>The names of its instances, in the order of its table. Each is unique in the study.</summary>
    public IReadOnlyList<string> InstanceNames { get; init; } = [];

    /// <summary>What it was made from, for the table of the parameters that ran.</summary>
    public IReadOnlyList<InstanceParameter> Parameters { get; init; } = [];
}

/// <summary>One value that a class of instances was made from, as <c>pipeline.yaml</c> would spell it.</summary>
internal sealed record InstanceParameter(string Key, string Value);
