using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>The stages that read only the small stored results of the stages that they need.</summary>
internal static class DerivedStages
{
    public static IReadOnlyList<StageKind> Kinds { get; } =
    [
        Derived("statistics", "Ranks and tests the algorithms", (planning, stage) =>
            [Step(planning, stage, new ComputeStatistics())]
        ),
        Derived("claims", "Gives a verdict on each of the paper's claims", Claims),
        Derived("tables", "Writes the LaTeX tables", (planning, stage) => [Step(planning, stage, new WriteTables())]),
        Derived("figures", "Draws the figures, as SVG and PDF", (planning, stage) =>
            [Step(planning, stage, new DrawFigures())]
        ),
        Derived("report", "Writes report.html and study.tex", Report) with
        {
            Requires = ["tables", "figures"],
        },
    ];

    private static IEnumerable<Step> Claims(Planning planning, Stage stage)
    {
        var verdicts = Step(planning, stage, new JudgeClaims());
        return
        [
            verdicts,
            new Step(stage.Name, "summary", new WriteClaims(), [.. verdicts.Inputs, verdicts.Outputs(_ => true)]),
        ];
    }

    private static IEnumerable<Step> Report(Planning planning, Stage stage)
    {
        var included = stage
            .WithNeeds()
            .SkipLast(1)
            .SelectMany(planning.StepsOf)
            .Where(step => step.Computation is WriteTables or DrawFigures);
        return
        [
            new Step(
                stage.Name,
                stage.Name,
                new WriteReport(),
                [.. planning.SummariesFor(stage), .. included.Select(step => step.Outputs(_ => true))]
            ),
        ];
    }

    private static StageKind Derived(string name, string description, Func<Planning, Stage, IEnumerable<Step>> plan) =>
        new(name, description, (_, _) => new StageBody(plan)) { Derived = true };

    private static Step Step(Planning planning, Stage stage, Computation computation) =>
        new(stage.Name, stage.Name, computation, planning.SummariesFor(stage));
}
