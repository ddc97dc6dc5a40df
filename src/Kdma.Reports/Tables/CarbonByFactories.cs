namespace Kdma.Reports;

/// <summary>
/// The numbers of the paper's Figure 12: the ablation's first algorithm against the one that never switches machines
/// off.
/// </summary>
internal sealed record CarbonByFactories(Entrant With, Entrant Without, Scoreboard Board)
{
    public const string Title = "Carbon by number of factories";

    public const string Note =
        "Each run's mean over its front, in kg. "
        + "Avoidable carbon is that of idling and switching; no schedule changes the rest.";

    public static IReadOnlyList<Metric> Metrics { get; } = [Metric.Carbon, Metric.AvoidableCarbon];

    public IReadOnlyList<ScoreboardPart<int>> Parts { get; } =
    [.. Board.Split(row => row.Factories).OrderBy(part => part.Key)];

    /// <summary>Null if the ablation has no such pair.</summary>
    public static CarbonByFactories? Of(Scoreboard ablation)
    {
        var rivals = ablation.Entrants.Skip(1).ToArray();
        var without = rivals.FirstOrDefault(rival => rival.Label == ContestFindings.NonCarbon)
            ?? rivals.FirstOrDefault(rival => !rival.InReference);
        return without is null ? null : new CarbonByFactories(ablation.Entrants[0], without, ablation);
    }

    public Table ToTable()
    {
        TableCell[] Row(TableCell title, Scoreboard part) =>
            [title, .. Metrics.SelectMany(metric => Cells(part.Mean(metric, With), part.Mean(metric, Without)))];
        Column[] Headings(string kind) => [$"{kind} {With.Title}", Without.Title, "Saved"];

        Column[] columns = [Column.Text("F"), .. Headings("Total:"), .. Headings("Avoidable:")];
        var rows = Parts.Select(part => Row(part.Key, part.Board)).ToArray();
        return new Table("carbon", Title, Note, columns, [rows]) { Footer = [Row("Mean", Board)] };
    }

    private static TableCell[] Cells(double with, double without) =>
        [
            new(Numbers.Fixed(with, 1), Bold: with <= without),
            new(Numbers.Fixed(without, 1), Bold: without <= with),
            Numbers.Percent(Numbers.Saving(with, without)),
        ];
}
