namespace Kdma.Pipeline;

/// <summary>A node of the graph: a computation, and where its inputs come from.</summary>
/// <param name="stage">The stage that asks for it.</param>
/// <param name="name">Unique within the stage. It labels messages and is no part of the key.</param>
internal sealed class Step(string stage, string name, Computation computation, params IEnumerable<Link> inputs)
{
    public string Stage { get; } = stage;

    public string Id { get; } = $"{stage}/{name}";

    public Computation Computation => computation;

    public IReadOnlyList<Link> Inputs { get; } = [.. inputs];

    /// <summary>
    /// Roughly its CPU seconds, for ordering and estimates. Only steps that have one go to a cluster.
    /// </summary>
    public double Cost { get; init; }

    /// <summary>Whether its outputs depend on the clock. It then needs a core to itself.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Whether its parameters are placeholders until an earlier stage has run.</summary>
    public bool Provisional { get; init; }

    /// <summary>One of its outputs as another step's input.</summary>
    public Link Output(string output, string? inputName = null) =>
        new(this, outputs => [new Blob(inputName ?? output, outputs.Single(blob => blob.Name == output))]);

    /// <summary>Those of its outputs that pass the test, under their own names.</summary>
    public Link Outputs(Func<string, bool> wanted) => new(this, outputs => outputs.Where(blob => wanted(blob.Name)));
}

/// <summary>
/// Where inputs come from: a choice among another step's outputs, or content that the plan already has.
/// </summary>
internal sealed record Link(Step? Producer, Func<IReadOnlyList<Blob>, IEnumerable<Blob>> Choose)
{
    public static Link To(Blob content) => new(null, _ => [content]);
}
