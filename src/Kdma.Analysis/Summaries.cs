using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>A study's small results, read when first asked for. What the study left out is empty.</summary>
internal sealed class Summaries(Func<string, StepInput?> find)
{
    public Summaries(StepContext context)
        : this(context.Optional) { }

    public Scoreboard Calibration => field ??= new(Means(ResultFiles.CalibrationMeans));

    public Scoreboard Ablation => field ??= new(Means(ResultFiles.AblationMeans));

    public Scoreboard Comparison => field ??= new(Means(ResultFiles.ComparisonMeans));

    public MeanRow[] Sensitivity => field ??= Means(ResultFiles.SensitivityMeans);

    public EffectRow[] Effects => field ??= Read<EffectRow>(ResultFiles.CalibrationEffects);

    public MainEffects MainEffects =>
        field ??= new(Calibration, Effects, Read<DesignRow>(ResultFiles.CalibrationDesign));

    public ExamplePoint[] Points => field ??= Read<ExamplePoint>(ResultFiles.ExamplePoints);

    public TimetableBar[] Timetable => field ??= Read<TimetableBar>(ResultFiles.ExampleTimetable);

    public RankRow[] Ranks => field ??= Read<RankRow>(ResultFiles.Ranks);

    public TestRow[] Tests => field ??= Read<TestRow>(ResultFiles.Tests);

    public RunTestRow[] RunTests => field ??= Read<RunTestRow>(ResultFiles.RunTests);

    public CriticalDifferenceRow[] CriticalDifferences =>
        field ??= Read<CriticalDifferenceRow>(ResultFiles.CriticalDifferences);

    public AttainmentPoint[] Attainment => field ??= Read<AttainmentPoint>(ResultFiles.Attainment);

    public ConvergenceRow[] Convergence => field ??= Read<ConvergenceRow>(ResultFiles.Convergence);

    public ClaimRow[] Claims => field ??= Read<ClaimRow>(ResultFiles.Claims);

    public ClaimTestRow[] ClaimTests => field ??= Read<ClaimTestRow>(ResultFiles.ClaimTests);

    public ParameterRow[] Parameters => field ??= [.. ResultFiles.Parameters.SelectMany(Read<ParameterRow>)];

    public TimedRun[] Times => field ??= [.. ResultFiles.Times.SelectMany(Read<TimedRun>)];

    /// <summary>The rows of one of the tables of means.</summary>
    public MeanRow[] Means(string name) => Read<MeanRow>(name);

    public DeviationRow[] Deviations(string stage) => Read<DeviationRow>(ResultFiles.DeviationsOf(stage));

    public SampleRow[] Samples(string stage) => Read<SampleRow>(ResultFiles.SamplesOf(stage));

    public CoverageRow[] Coverage(string stage) => Read<CoverageRow>(ResultFiles.CoverageOf(stage));

    private TRow[] Read<TRow>(string name) => [.. find(name)?.Rows<TRow>() ?? []];
}
