namespace Kdma.Study;

/// <summary>Every stage there is, in the order that they run when nothing else decides it.</summary>
internal static class StageKinds
{
    public const string Instances = "instances";
    public const string Calibration = "calibration";
    public const string Ablation = "ablation";
    public const string Comparison = "comparison";
    public const string Sensitivity = "sensitivity";
    public const string Convergence = "convergence";
    public const string Statistics = "statistics";
    public const string Claims = "claims";
    public const string Tables = "tables";
    public const string Figures = "figures";
    public const string Report = "report";
    public const string SolverComparison = "solver-comparison";
    public const string PublicBenchmark = "public-benchmark";

    public static IReadOnlyList<StageKind> All { get; } =
    [
        InstancesStage.Kind,
        CalibrationStage.Kind,
        AblationStage.Kind,
        ComparisonStage.Kind,
        SensitivityStage.Kind,
        ConvergenceStage.Kind,
        .. DerivedStages.Kinds,
        SolverComparisonStage.Kind,
        PublicBenchmarkStage.Kind,
    ];
}
