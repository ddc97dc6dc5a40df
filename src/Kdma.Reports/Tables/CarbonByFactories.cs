namespace Kdma.Reports;

/// <summary>The numbers of the paper's Figure 12: the ablation's first algorithm against the one that never switches machines off.</summary>
internal sealed record CarbonByFactories(Entrant With, Entrant Without, Scoreboard Board)
{
    public static IReadOnlyList<Metric> Metrics { get; } = [Metric.Carbon, Metric.AvoidableCarbon];

    public IReadOnlyList<(int Factories, Scoreboard Board)> Parts { get; } =
    [.. Board.Split(row => row.Factories).OrderBy(part => part.Key)];

    public static string Note =>
        "Each run's mean over its front, in kg. Avoidable carbon is that of idling and switching; no schedule changes the rest.";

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
        return new Table(
            "carbon",
            "Carbon by number of factories",
            Note,
            [Column.Text("F"), .. Headings("Total:"), .. Headings("Avoidable:")],
            [
                [.. Parts.Select(part => Row(part.Factories, part.Board))],
            ]
        )
        {
            Footer = [Row("Mean", Board)],
        };
    }

    private static TableCell[] Cells(double with, double without) =>
        [
            new(Numbers.Fixed(with, 1), with <= without),
            new(Numbers.Fixed(without, 1), without <= with),
            $"{Numbers.Fixed(Numbers.Saving(with, without), 1)}%",
        ];
}
