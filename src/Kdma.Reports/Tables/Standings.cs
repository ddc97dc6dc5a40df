using Kdma.Scheduling;

namespace Kdma.Reports;

/// <summary>An experiment's means together with its stored tests and ranks, of which there may be none.</summary>
internal sealed class Standings(Scoreboard board, IEnumerable<TestRow> tests, IEnumerable<RankRow> ranks)
{
    private readonly Dictionary<(string Indicator, string? Class, string Rival), TestRow> byRival = tests
        .Where(test => test.Experiment == board.Experiment)
        .ToDictionary(test => (test.Indicator, test.Class, test.Rival));

    public Scoreboard Board => board;

    public string Experiment => board.Experiment;

    public bool HasTests => byRival.Count > 0 && Ranks.Count > 0;

    public IReadOnlyList<RankRow> Ranks { get; } = [.. ranks.Where(rank => rank.Experiment == board.Experiment)];

    public IEnumerable<Column> Columns => board.Entrants.Select(entrant => new Column(entrant.Title));

    public string MarksExplained =>
        HasTests
            ? $" A mark says that {board.Entrants[0].Title} is significantly better (+), "
                + "significantly worse (−) or neither (≈): Wilcoxon signed-rank test over the row's instances, "
                + $"Holm's correction within the row, {PairedTest.SignificanceLevel}."
            : "";

    /// <summary>Null for an experiment that the study left out.</summary>
    public static Standings? Of(Scoreboard board, Summaries results) =>
        board.IsEmpty ? null : new Standings(board, results.Tests, results.Ranks);

    public static string Mark(string? outcome) =>
        outcome switch
        {
            PairedTest.Win => "+",
            PairedTest.Loss => "−",
            PairedTest.Tie => "≈",
            _ => "",
        };

    public RankRow[] RanksBy(Metric metric) => [.. Ranks.Where(rank => rank.Indicator == metric.Name)];

    public TestRow? Test(Metric metric, Entrant rival, string? @class = null) =>
        byRival.GetValueOrDefault((metric.Name, @class, rival.Label));

    /// <summary>
    /// Each entrant's mean on a class, or on all instances. Whatever prints as the best value is in bold.
    /// </summary>
    public TableCell[] Means(Metric metric, Scoreboard part, string? @class = null)
    {
        double AsPrinted(Entrant entrant) => Portable.Round(part.Mean(metric, entrant), Numbers.IndicatorDecimals);
        var means = board.Entrants.Select(AsPrinted).ToArray();
        var best = means.MinBy(metric.Cost);

        TableCell Cell(Entrant entrant, double mean) =>
            new(Numbers.Indicator(mean), Bold: mean == best, Mark(Test(metric, entrant, @class)?.Outcome));

        return [.. board.Entrants.Zip(means, Cell)];
    }
}
