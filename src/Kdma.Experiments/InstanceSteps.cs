using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Experiments;

/// <summary>
/// Draws one class of instances (§5.1). Writes <c>instances</c>, a table of <see cref="InstanceRow"/>.
/// </summary>
/// <param name="Factories">F.</param>
/// <param name="Jobs">n.</param>
/// <param name="Machines">m.</param>
/// <param name="Count">How many instances.</param>
/// <param name="Seed">The study's seed.</param>
/// <param name="Generator">The ranges to draw from.</param>
public sealed record GenerateInstances(
    int Factories,
    int Jobs,
    int Machines,
    int Count,
    long Seed,
    InstanceGenerator Generator
) : Computation
{
    /// <summary>The name of the class. Its instances add their number to it.</summary>
    public string ClassName() => $"f{Factories}-n{Jobs}-m{Machines}";

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var instances = Enumerable.Range(1, Count).Select(Generate);
        context.WriteRows(StepTables.Instances, instances.SelectMany(InstanceRow.Of));
    }

    private Instance Generate(int number)
    {
        var name = $"{ClassName()}-{number:00}";
        var seed = Rng.Derive(Seed, $"instance/{name}");
        return Generator.Generate(Factories, Jobs, Machines, seed, name);
    }
}

/// <summary>Joins its inputs, all tables of <see cref="InstanceRow"/>, into one.</summary>
/// <param name="Output">The name of the output.</param>
public sealed record GatherInstances(string Output) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var rows = context.Inputs.SelectMany(InstanceTable.Rows);
        if (context.Inputs.Any(InstanceTable.HasConditions))
        {
            context.WriteRows(Output, rows.Select(RealShopRow.Of));
        }
        else
        {
            context.WriteRows(Output, rows);
        }
    }
}
