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

    /// <summary>The tests of each experiment's first algorithm against the others.</summary>
    public const string Tests = "results/tests.parquet";

    /// <summary>The verdicts.</summary>
    public const string Claims = "results/claims.parquet";

    /// <summary>The tests behind each verdict.</summary>
    public const string ClaimTests = "results/claim-tests.parquet";

    /// <summary>The corners of a few instances' attainment surfaces.</summary>
    internal const string Attainment = "results/attainment.parquet";

    /// <summary>The means per instance and algorithm at each share of the budget.</summary>
    internal const string Convergence = "results/convergence.parquet";

    /// <summary>Nemenyi's test of each pair of algorithms.</summary>
    internal const string CriticalDifferences = "results/critical-differences.parquet";

    /// <summary>Those of the <see cref="Tests"/> that are Mann–Whitney tests over one instance's runs.</summary>
    internal const string RunTests = "results/run-tests.parquet";

    /// <summary>The stages whose algorithms are ranked and tested.</summary>
    internal static IReadOnlyList<string> TestedStages { get; } = ["ablation", "comparison"];

    /// <summary>The settings that each stage really ran with, in the order of the stages.</summary>
    internal static IReadOnlyList<string> Parameters { get; } =
    [ParametersOf("instances"), .. SearchStages.Select(ParametersOf)];

    /// <summary>What the timed runs of each stage used, in the order of the stages.</summary>
    internal static IReadOnlyList<string> Times { get; } = [.. SearchStages.Select(TimesOf)];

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
        .. TestedStages.Select(DeviationsOf),
        .. TestedStages.Select(SamplesOf),
        .. TestedStages.Select(CoverageOf),
        Attainment,
        Convergence,
        CriticalDifferences,
        RunTests,
    ];

    private static string[] SearchStages => ["calibration", "ablation", "comparison", "sensitivity", "convergence"];

    internal static string ParametersOf(string stage) => $"results/{stage}-parameters.parquet";

    internal static string TimesOf(string stage) => $"results/{stage}-times.parquet";

    internal static string DeviationsOf(string stage) => $"results/{stage}-deviations.parquet";

    internal static string SamplesOf(string stage) => $"results/{stage}-samples.parquet";

    internal static string CoverageOf(string stage) => $"results/{stage}-coverage.parquet";
}
