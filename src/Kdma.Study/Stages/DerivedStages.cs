using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>The stages that read only the small stored results of the stages that they need.</summary>
internal static class DerivedStages
{
    public static IReadOnlyList<StageKind> Kinds { get; } =
    [
        Derived(StageKinds.Statistics, "Ranks and tests the algorithms", PlanStatistics),
        Derived(StageKinds.Claims, "Gives a verdict on each of the paper's claims", PlanClaims),
        Derived(StageKinds.Tables, "Writes the LaTeX tables", PlanTables),
        Derived(StageKinds.Figures, "Draws the figures, as SVG and PDF", PlanFigures),
        Derived(StageKinds.Report, "Writes report.html and study.tex", PlanReport) with
        {
            Requires = [StageKinds.Tables, StageKinds.Figures],
        },
    ];

    private static StageKind Derived(string name, string description, Func<Planning, Stage, IEnumerable<Step>> plan) =>
        new(name, description, (_, _) => new StageBody(plan)) { Derived = true };

    private static IEnumerable<Step> PlanStatistics(Planning planning, Stage stage) =>
        [OnSummaries(planning, stage, new ComputeStatistics())];

    private static IEnumerable<Step> PlanClaims(Planning planning, Stage stage)
    {
        var verdicts = OnSummaries(planning, stage, new JudgeClaims());
        var summary = new Step(stage.Name, "summary", new WriteClaims(), [.. verdicts.Inputs, AllOutputs(verdicts)]);
        return [verdicts, summary];
    }

    private static IEnumerable<Step> PlanTables(Planning planning, Stage stage) =>
        [OnSummaries(planning, stage, new WriteTables())];

    private static IEnumerable<Step> PlanFigures(Planning planning, Stage stage) =>
        [OnSummaries(planning, stage, new DrawFigures())];

    private static IEnumerable<Step> PlanReport(Planning planning, Stage stage)
    {
        var earlierSteps = stage.AllNeeds().SelectMany(planning.StepsOf);
        var included = earlierSteps.Where(step => step.Computation is WriteTables or DrawFigures);
        Link[] inputs = [.. planning.SummariesFor(stage), .. included.Select(AllOutputs)];
        return [new Step(stage.Name, stage.Name, new WriteReport(), inputs)];
    }

    /// <summary>A step that is named after its stage, and reads the small results of the stages before.</summary>
    private static Step OnSummaries(Planning planning, Stage stage, Computation computation) =>
        new(stage.Name, stage.Name, computation, planning.SummariesFor(stage));

    private static Link AllOutputs(Step step) => step.Outputs(_ => true);
}
