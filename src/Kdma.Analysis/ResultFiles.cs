namespace Kdma.Analysis;

/// <summary>
/// The names of the small, committed results. Steps write them, and take them as inputs, under these names.
/// </summary>
public static class ResultFiles
{
    /// <summary>The calibration's means per instance and configuration.</summary>
    public const string CalibrationMeans = "results/calibration-means.parquet";

    /// <summary>The calibration's main effects, a table of <see cref="EffectRow"/>.</summary>
    public const string CalibrationEffects = "results/calibration-effects.parquet";

    /// <summary>The levels of each configuration of the calibration.</summary>
    internal const string CalibrationDesign = "results/calibration-design.parquet";

    /// <summary>The ablation's means per instance and algorithm.</summary>
    public const string AblationMeans = "results/ablation-means.parquet";

    /// <summary>The comparison's means per instance and algorithm.</summary>
    public const string ComparisonMeans = "results/comparison-means.parquet";

    /// <summary>The means of ablation and comparison under each reading.</summary>
    public const string SensitivityMeans = "results/sensitivity-means.parquet";

    /// <summary>The points of a few example fronts.</summary>
    public const string ExamplePoints = "results/example-points.parquet";

    /// <summary>The bars of one Gantt chart.</summary>
    public const string ExampleTimetable = "results/example-timetable.parquet";

    /// <summary>Friedman ranks.</summary>
    public const string Ranks = "results/ranks.parquet";

    /// <summary>Wilcoxon tests of each experiment's first algorithm against the others.</summary>
    public const string Tests = "results/tests.parquet";

    /// <summary>The verdicts.</summary>
    public const string Claims = "results/claims.parquet";

    /// <summary>The tests behind each verdict.</summary>
    public const string ClaimTests = "results/claim-tests.parquet";

    /// <summary>The settings that each stage really ran with, in the order of the stages.</summary>
    internal static IReadOnlyList<string> Parameters { get; } =
    [.. new[] { "instances", "calibration", "ablation", "comparison", "sensitivity" }.Select(ParametersOf)];

    /// <summary>What the timed runs of each stage used, in the order of the stages.</summary>
    internal static IReadOnlyList<string> Times { get; } =
    [.. new[] { "calibration", "ablation", "comparison", "sensitivity", "convergence" }.Select(TimesOf)];

    /// <summary>All of the above.</summary>
    public static IReadOnlyList<string> Summaries { get; } =
    [
        CalibrationMeans,
        CalibrationEffects,
        CalibrationDesign,
        AblationMeans,
        ComparisonMeans,
        SensitivityMeans,
        ExamplePoints,
        ExampleTimetable,
        Ranks,
        Tests,
        Claims,
        ClaimTests,
        .. Parameters,
        .. Times,
    ];

    internal static string ParametersOf(string stage) => $"results/{stage}-parameters.parquet";

    internal static string TimesOf(string stage) => $"results/{stage}-times.parquet";
}
