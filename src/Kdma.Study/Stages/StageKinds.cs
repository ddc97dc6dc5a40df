namespace Kdma.Study;

/// <summary>Every stage there is, in the order that they run when nothing else decides it.</summary>
internal static class StageKinds
{
    public const string Instances = "instances",
        Calibration = "calibration",
        Ablation = "ablation",
        Comparison = "comparison";

    public static IReadOnlyList<StageKind> All { get; } =
    [
        InstancesStage.Kind,
        CalibrationStage.Kind,
        AblationStage.Kind,
        ComparisonStage.Kind,
        SensitivityStage.Kind,
        .. DerivedStages.Kinds,
        SolverComparisonStage.Kind,
        PublicBenchmarkStage.Kind,
    ];
}
