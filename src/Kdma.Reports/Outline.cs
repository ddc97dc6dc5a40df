namespace Kdma.Reports;

/// <summary>A part of the reports.</summary>
internal sealed record Section(string Title, IReadOnlyList<Table> Tables, IReadOnlyList<Figure> Figures)
{
    public bool IsEmpty => Tables.Count + Figures.Count == 0;
}

/// <summary>What the reports say, and in which order. Whatever the study left out is left out here.</summary>
internal static class Outline
{
    public static IReadOnlyList<Section> Sections(Summaries results)
    {
        var ablation = Standings.Of(results.Ablation.Comparable, results);
        var comparison = Standings.Of(results.Comparison, results);
        var carbon = CarbonByFactories.Of(results.Ablation);
        Section[] sections = Present(
            Verdicts(results),
            results.Effects is [] ? null : Calibration(results.MainEffects),
            ablation is null ? null : Ablation(ablation, results),
            carbon is null ? null : Switching(carbon),
            comparison is null ? null : Comparison(comparison, results),
            Convergence(results),
            Examples(results),
            comparison is null ? null : ComparisonByClass(comparison, results),
            comparison is null ? null : DeviationsByClass(comparison, results),
            Statistics(results, Present(ablation, comparison)),
            Parameters(results)
        );
        return [.. sections.Where(section => !section.IsEmpty)];
    }

    public static Section Verdicts(Summaries results)
    {
        var verdicts = results.Claims is [] ? null : ClaimTables.Verdicts(results.Claims);
        return new Section("Verdicts", Present(verdicts, ClaimTables.Grid(results)), Figures: []);
    }

    private static Section Calibration(MainEffects effects) =>
        new("Calibration", CalibrationTables.All(effects), [MainEffectsFigure.Of(effects)]);

    private static Section Ablation(Standings standings, Summaries results) =>
        new("Ablation", Overview(standings, results), [BoxPlotFigure.Of(standings.Board)]);

    private static Section Switching(CarbonByFactories carbon) =>
        new("Switching machines off", [carbon.ToTable()], [CarbonFigure.Of(carbon)]);

    private static Section Comparison(Standings standings, Summaries results)
    {
        var boxes = BoxPlotFigure.Of(standings.Board);
        var ranks = standings.Ranks is [] ? null : MeanRanksFigure.Of(standings);
        var groups = RankGroups.Of(standings, results);
        var differences = groups is [] ? null : CriticalDifferenceFigure.Of(groups);
        var coverage = SetCoverage.Of(standings.Board, results) is { } shares ? CoverageFigure.Of(shares) : null;
        return new Section("Comparison", Overview(standings, results), Present(boxes, ranks, differences, coverage));
    }

    private static Table[] Overview(Standings standings, Summaries results) =>
        Present(
            SummaryTables.Means(standings),
            DeviationTables.Of(standings, results)?.Overall(),
            SetCoverage.Of(standings.Board, results)?.Overall()
        );

    private static Section? Convergence(Summaries results) =>
        ConvergenceCurves.Of(results) is { } curves
            ? new Section(ConvergenceCurves.Title, [curves.ToTable()], [ConvergenceFigure.Of(curves)])
            : null;

    private static Section Examples(Summaries results)
    {
        var fronts = results.Points is [] ? null : FrontsFigure.Of(results.Points);
        var gantt = results.Timetable is [] ? null : GanttFigure.Of(results.Timetable);
        return new Section("Examples", Tables: [], Present(fronts, AttainmentFigure.Of(results.Attainment), gantt));
    }

    private static Section ComparisonByClass(Standings standings, Summaries results)
    {
        var tables = Metric.Indicators.Select(metric => IndicatorTable.Of(standings, metric));
        var coverage = SetCoverage.Of(standings.Board, results)?.ByClass();
        return new Section("Comparison by class", Present([.. tables, coverage]), Figures: []);
    }

    private static Section? DeviationsByClass(Standings standings, Summaries results) =>
        DeviationTables.Of(standings, results) is { } tables
            ? new Section("Standard deviations by class", [.. Metric.Indicators.Select(tables.ByClass)], Figures: [])
            : null;

    private static Section Statistics(Summaries results, Standings[] experiments)
    {
        List<Table> tables = [];
        foreach (var standings in experiments.Where(standings => standings.HasTests))
        {
            tables.Add(SummaryTables.Ranks(standings));
            if (RankGroups.Of(standings, results) is [_, ..] groups)
            {
                tables.Add(RankGroups.ToTable(groups, standings.Board.Entrants));
            }

            tables.Add(SummaryTables.Tests(standings));
        }

        if (results.ClaimTests.Length > 0)
        {
            tables.Add(ClaimTables.Tests(results.ClaimTests));
        }

        return new Section("Statistics", tables, Figures: []);
    }

    private static Section Parameters(Summaries results) =>
        new("Parameters", Present(ParameterTable.Of(results.Parameters), UsageTable.Of(results.Times)), Figures: []);

    private static T[] Present<T>(params T?[] items)
        where T : class => [.. items.OfType<T>()];
}
