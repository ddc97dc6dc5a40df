using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>A study's small results, read when first asked for. What the study left out is empty.</summary>
internal sealed class Summaries(Func<string, StepInput?> find)
{
    public Summaries(StepContext context)
        : this(context.Optional) { }

    public Scoreboard Calibration => field ??= new(Read<MeanRow>(ResultFiles.CalibrationMeans));

    public Scoreboard Ablation => field ??= new(Read<MeanRow>(ResultFiles.AblationMeans));

    public Scoreboard Comparison => field ??= new(Read<MeanRow>(ResultFiles.ComparisonMeans));

    public MeanRow[] Sensitivity => field ??= Read<MeanRow>(ResultFiles.SensitivityMeans);

    public EffectRow[] Effects => field ??= Read<EffectRow>(ResultFiles.CalibrationEffects);

    public ExamplePoint[] Points => field ??= Read<ExamplePoint>(ResultFiles.ExamplePoints);

    public TimetableBar[] Timetable => field ??= Read<TimetableBar>(ResultFiles.ExampleTimetable);

    public RankRow[] Ranks => field ??= Read<RankRow>(ResultFiles.Ranks);

    public TestRow[] Tests => field ??= Read<TestRow>(ResultFiles.Tests);

    public ClaimRow[] Claims => field ??= Read<ClaimRow>(ResultFiles.Claims);

    public ClaimTestRow[] ClaimTests => field ??= Read<ClaimTestRow>(ResultFiles.ClaimTests);

    public ParameterRow[] Parameters => field ??= [.. ResultFiles.Parameters.SelectMany(Read<ParameterRow>)];

    private TRow[] Read<TRow>(string name) => [.. find(name)?.Rows<TRow>() ?? []];
}
