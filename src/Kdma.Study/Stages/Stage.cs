using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A stage that <c>pipeline.yaml</c> may declare.</summary>
/// <param name="Read">Checks the stage's entry, before any work.</param>
internal sealed record StageKind(string Name, string Description, Func<Mapping, Settings, StageBody> Read)
{
    /// <summary>The keys that its entry may have, besides <c>needs</c>.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>The stages that it cannot do without.</summary>
    public IReadOnlyList<string> Requires { get; init; } = [];

    /// <summary>Other stages run only when named, and publish to <c>benchmarks/</c>.</summary>
    public bool InReproduce { get; init; } = true;

    /// <summary>Whether it works from stored results alone, so that <c>--from-results</c> runs it.</summary>
    public bool Derived { get; init; }
}

/// <summary>A checked stage entry.</summary>
/// <param name="Plan">
/// Expands it into steps. It is called once the stages that it needs are done, if they are going to be.
/// </param>
internal sealed record StageBody(Func<Planning, Stage, IEnumerable<Step>> Plan)
{
    /// <summary>Whether it uses the calibration's winners, which makes it need that stage.</summary>
    public bool TakesWinners { get; init; }

    /// <summary>For the ablation: who takes part, given the algorithm under test.</summary>
    public Func<Contender, IReadOnlyList<Contender>>? Variants { get; init; }
}

/// <summary>A declared stage.</summary>
internal sealed class Stage(StageKind kind, IReadOnlyList<Stage> needs, StageBody body)
{
    public StageKind Kind => kind;

    public string Name => kind.Name;

    public IReadOnlyList<Stage> Needs => needs;

    public StageBody Body => body;

    /// <summary>What it needs, directly or not, in a valid order.</summary>
    public IEnumerable<Stage> AllNeeds() => needs.SelectMany(need => need.WithNeeds()).Distinct();

    /// <summary>All that it needs, and then itself.</summary>
    public IEnumerable<Stage> WithNeeds() => AllNeeds().Append(this);
}
