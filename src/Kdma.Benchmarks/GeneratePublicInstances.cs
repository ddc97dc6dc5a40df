using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Benchmarks;

/// <summary>
/// Regenerates public instances. Writes <c>instances</c>, a table of <see cref="InstanceRow"/>, which holds no
/// best-known value.
/// </summary>
/// <param name="Names">Their names, such as <c>Ta001_2</c>.</param>
public sealed record GeneratePublicInstances(IReadOnlyList<string> Names) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var chosen = PublicInstance.All.Where(instance => Names.Contains(instance.Name));
        context.WriteRows(StepTables.Instances, chosen.SelectMany(instance => InstanceRow.Of(instance.Generate())));
    }
}
