namespace Kdma.Reports;

/// <summary>A part of the reports.</summary>
internal sealed record Section(string Title, IReadOnlyList<Table> Tables, IReadOnlyList<Figure> Figures)
{
    public bool IsEmpty => Tables.Count + Figures.Count == 0;
}

/// <summary>What the reports say, and in which order. Whatever the study left out is left out here.</summary>
internal static class Outline
{
    public const string Title = "Does the KDMA paper hold?";

    public static string Introduction(Summaries results)
    {
        var board = new[] { results.Comparison, results.Ablation, results.Calibration }.FirstOrDefault(each =>
            !each.IsEmpty
        );
        return "A replication of Xu, Jiang, Li, Xing and Song, A Knowledge-driven Memetic Algorithm for the Energy-efficient Distributed Homogeneous "
            + $"Flow Shop Scheduling Problem (arXiv:2404.18953){(board is null ? "" : $", on {ClaimTables.Extent(board)}")}. {ClaimTables.Caveat}";
    }

    public static IReadOnlyList<Section> Sections(Summaries results)
    {
        var (ablation, comparison) = (
            Standings.Of(results.Ablation.Comparable, results),
            Standings.Of(results.Comparison, results)
        );
        Section?[] sections =
        [
            Verdicts(results),
            results.Effects is [] ? null : Calibration(results.Effects),
            ablation is null ? null : Experiment("Ablation", ablation),
            CarbonByFactories.Of(results.Ablation) is { } carbon
                ? new("Switching machines off", [carbon.ToTable()], [ExperimentFigures.Carbon(carbon)])
                : null,
            comparison is null ? null : Comparison(comparison),
            Examples(results),
            comparison is null
                ? null
                : new(
                    "Comparison by class",
                    [.. Metric.Indicators.Select(metric => IndicatorTable.Of(comparison, metric))],
                    []
                ),
            Statistics(results, ablation, comparison),
            new("Parameters", Present(ParameterTable.Of(results.Parameters)), []),
        ];
        return [.. sections.OfType<Section>().Where(section => !section.IsEmpty)];
    }

    public static Section Verdicts(Summaries results) =>
        new(
            "Verdicts",
            Present(results.Claims is [] ? null : ClaimTables.Verdicts(results.Claims), ClaimTables.Grid(results)),
            []
        );

    private static Section Calibration(EffectRow[] effects) =>
        new(
            "Calibration",
            [CalibrationTables.Levels(effects), CalibrationTables.Effects(effects)],
            [ExperimentFigures.MainEffects(effects)]
        );

    private static Section Experiment(string title, Standings standings) =>
        new(title, [SummaryTables.Means(standings)], [ExperimentFigures.Boxes(standings)]);

    private static Section Comparison(Standings standings)
    {
        var section = Experiment("Comparison", standings);
        return standings.Ranks.Count == 0
            ? section
            : section with
            {
                Figures = [.. section.Figures, ExperimentFigures.MeanRanks(standings)],
            };
    }

    private static Section Examples(Summaries results) =>
        new(
            "Examples",
            [],
            Present(
                results.Points is [] ? null : ExampleFigures.Fronts(results.Points),
                results.Timetable is [] ? null : ExampleFigures.Gantt(results.Timetable)
            )
        );

    private static Section Statistics(Summaries results, params Standings?[] experiments) =>
        new(
            "Statistics",
            [
                .. Present(experiments)
                    .Where(each => each.HasTests)
                    .SelectMany(each => new[] { SummaryTables.Ranks(each), SummaryTables.Tests(each) }),
                .. Present(results.ClaimTests is [] ? null : ClaimTables.Tests(results.ClaimTests)),
            ],
            []
        );

    private static T[] Present<T>(params T?[] items)
        where T : class => [.. items.OfType<T>()];
}
