using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>What one run may spend. The first limit that it reaches stops it.</summary>
/// <param name="Evaluations">Null for no limit.</param>
/// <param name="Time">Null for no limit.</param>
internal sealed record Budget(EvaluationLimit? Evaluations, TimeLimit? Time)
{
    public const string EvaluationsKey = "evaluations";
    public const string TimeLimitKey = "time-limit";

    /// <summary>Lifts a limit, as a profile may have to.</summary>
    public const string None = "none";

    public static IReadOnlyList<string> Keys { get; } = [EvaluationsKey, TimeLimitKey];

    public static Budget Default { get; } = new(EvaluationLimit.Default, Time: null);

    /// <summary>Such as "25,000 evaluations" or "5*n*m ms".</summary>
    public string Caption
    {
        get
        {
            string?[] limits = [Evaluations?.Caption, Time?.Text];
            return string.Join(" or ", limits.OfType<string>());
        }
    }

    /// <summary>Whoever adds a time limit to a study may forget the evaluations that it already has.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            if (Evaluations is not null && Time is { Place: var place })
            {
                yield return $"{place.File}:{place.Line}: runs stop after {Caption}, whichever comes first. "
                    + $"To compare at equal time, set {EvaluationsKey}: {None}.";
            }
        }
    }

    /// <summary>The budget that an entry sets, or null if it has neither key.</summary>
    public static Budget? Read(Mapping entry)
    {
        if (entry.Only(Keys).Entries is not [var first, ..])
        {
            return null;
        }

        var evaluations = Given(entry[EvaluationsKey]) is { } count ? EvaluationLimit.Read(count) : null;
        var time = Given(entry[TimeLimitKey]) is { } duration ? TimeLimit.Read(duration) : null;
        if (evaluations is null && time is null)
        {
            throw first.Value.Error($"a run needs a budget: give '{EvaluationsKey}' or '{TimeLimitKey}' here");
        }

        return new Budget(evaluations, time);
    }

    /// <summary>The same runs, with this budget on instances of one size.</summary>
    /// <param name="share">How much of the budget they get.</param>
    public RunAlgorithm ApplyTo(RunAlgorithm runs, InstanceSize size, decimal share = 1) =>
        runs with
        {
            Evaluations = Evaluations?.At(size, share) ?? RunAlgorithm.NoLimit,
            TimeLimit = Time?.SecondsAt(size, share),

            // No seed brings back what a timed run found.
            KeepSchedules = runs.KeepSchedules || Time is not null,
        };

    private static Node? Given(Node? limit) => limit is Scalar { Text: None } ? null : limit;
}
