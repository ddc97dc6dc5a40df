using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Serialization;
using Kdma.Pipeline;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Experiments;

/// <summary>
/// Runs one configuration on one class of instances, read from the input <c>instances</c>. Writes <c>fronts</c>
/// (<see cref="FrontRow"/>) and <c>runs</c> (<see cref="RunRow"/>). Neither holds a label, so stages can share them.
/// </summary>
/// <param name="Algorithm">The algorithm, with its parameters set.</param>
/// <param name="Rules">The carbon rules to search and score under.</param>
/// <param name="Evaluations">The budget of each run.</param>
/// <param name="Runs">Runs per instance.</param>
/// <param name="Seed">The study's seed.</param>
public sealed record RunAlgorithm(
    [property: JsonIgnore] IAlgorithm Algorithm,
    CarbonRules Rules,
    long Evaluations,
    int Runs,
    long Seed
) : Computation
{
    /// <summary>
    /// What the names of the inputs start with that stand for files which the algorithm reads itself.
    /// </summary>
    internal const string DataFilePrefix = "file ";

    /// <summary>Stands for no limit on the evaluations.</summary>
    internal const long NoLimit = long.MaxValue;

    /// <summary>The algorithm's type.</summary>
    public string Type => Algorithm.GetType().FullName!;

    /// <summary>The algorithm's parameters.</summary>
    [JsonIgnore]
    public object Parameters => Algorithm;

    /// <summary>What to minimise.</summary>
    public Objective Objective { get; init; } = Objective.Both;

    /// <summary>Whether each point's schedule is stored.</summary>
    public bool KeepSchedules { get; init; } = true;

    /// <summary>Take only this many of the class's instances; null for all.</summary>
    public int? FirstInstances { get; init; }

    /// <summary>
    /// Makes the object for one run. Null reuses <see cref="Algorithm"/>, which must then keep no state.
    /// </summary>
    internal Func<IAlgorithm>? Create { get; init; }

    /// <summary>Shared by the steps of one algorithm. Null for an algorithm that gains nothing from it.</summary>
    internal WarmUp? WarmUp { get; init; } = new();

    /// <summary>The seconds that a run may take; null for no limit. With one, it also writes <c>times</c>.</summary>
    [JsonInclude]
    internal double? TimeLimit { get; init; }

    [JsonInclude]
    [JsonPropertyName("parameters")]
    internal SortedDictionary<string, object?> ParameterValues =>
        Algorithm is ISelfDeclaredAlgorithm outside ? outside.Identity() : AlgorithmParameters.Values(Algorithm);

    /// <inheritdoc/>
    public override IEnumerable<Assembly> Code() => [.. base.Code(), Algorithm.GetType().Assembly];

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        List<RunRow> runs = [];
        List<RunTime> times = [];
        context.WriteRows(StepTables.Fronts, Fronts(context, runs, times));
        context.WriteRows(StepTables.Runs, runs);
        if (TimeLimit is not null)
        {
            context.WriteRows(StepTables.Times, times);
        }

        // Opening such a file fails if it is no longer the one in the key.
        foreach (var file in context.Inputs.Where(IsDataFile))
        {
            file.Open().Dispose();
        }
    }

    // Create only calls the algorithm's constructor and setters, so what it makes holds nothing that its type does not
    // reach.
    internal override IEnumerable<object> CodeHolders() => Create is null ? [this] : [GetType(), Algorithm.GetType()];

    /// <summary>Roughly how long a run takes.</summary>
    internal double SecondsOfRun(double nanosecondsPerEvaluation) =>
        Math.Min(Evaluations * nanosecondsPerEvaluation / 1e9, TimeLimit ?? double.MaxValue);

    private static bool IsDataFile(StepInput input) => input.Name.StartsWith(DataFilePrefix, StringComparison.Ordinal);

    // Lazy, so that one row group of fronts is in memory at a time. Each run is added to the lists as it ends.
    private IEnumerable<FrontRow> Fronts(StepContext context, List<RunRow> runs, List<RunTime> times)
    {
        var instances = InstanceTable.Instances(context.Input(StepTables.Instances));
        foreach (var (index, instance) in instances.Take(FirstInstances ?? int.MaxValue).Index())
        {
            if (TimeLimit is not null)
            {
                var rehearsal = Request(instance, run: 0) with { TimeLimit = WarmUp.Seconds };
                WarmUp?.Once(() => Solve(rehearsal, context.Cancellation));
            }

            for (var run = 1; run <= Runs; run++)
            {
                var started = Stopwatch.GetTimestamp();
                var (seed, result) = RunOnce(Request(instance, run), context.Cancellation);
                if (TimeLimit is { } limit)
                {
                    times.Add(RunTime.Of(limit, Stopwatch.GetElapsedTime(started)));
                }

                // One whole front, and both ends of one on every other instance: the reference is slow.
                if (run == 1)
                {
                    var sample = index == 0 ? result.Front : [result.Front[0], result.Front[^1]];
                    ReferenceCheck.Confirm(instance, sample, Rules);
                }

                runs.Add(RunRow.Of(instance, run, seed, result));
                foreach (var solution in result.Front)
                {
                    yield return FrontRow.Of(instance.Name, run, solution, KeepSchedules);
                }
            }
        }
    }

    private RunRequest Request(Instance instance, int run)
    {
        var seed = Rng.Derive(Seed, $"run/{instance.Name}/{run}");
        return new RunRequest(instance, Rules, run, seed, Evaluations == NoLimit ? null : Evaluations, TimeLimit);
    }

    private FinishedRun RunOnce(RunRequest request, CancellationToken cancellation) =>
        Algorithm is ISelfDeclaredAlgorithm outside
            ? outside.Run(request, cancellation)
            : new FinishedRun(request.Seed, Solve(request, cancellation));

    private SolveResult Solve(RunRequest request, CancellationToken cancellation)
    {
        try
        {
            var options = new SolveOptions
            {
                Rules = request.Rules,
                Objective = Objective,
                Evaluations = request.Evaluations,
                TimeLimit = request.TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
                Seed = request.Seed,
            };
            var result = Solver.Solve(request.Instance, Create?.Invoke() ?? Algorithm, options, cancellation);
            cancellation.ThrowIfCancellationRequested();
            return result;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw new InvalidOperationException(
                $"{Type} failed on instance {request.Instance.Name} with seed {request.Seed}: {error.Message}",
                error
            );
        }
    }
}
