using Kdma.Scheduling;

namespace Kdma.Reports;

/// <summary>An experiment's means together with its stored tests and ranks, of which there may be none.</summary>
internal sealed class Standings(Scoreboard board, IEnumerable<TestRow> tests, IEnumerable<RankRow> ranks)
{
    private const string OverInstances = "Wilcoxon signed-rank test over the row's instances";
    private const string OverRuns = "Mann–Whitney U test over the instance's runs";

    private readonly Dictionary<(string Indicator, string? Class, string Rival), TestRow> byRival = tests
        .Where(test => test.Experiment == board.Experiment)
        .ToDictionary(test => (test.Indicator, test.Class, test.Rival));

    public Scoreboard Board => board;

    public string Experiment => board.Experiment;

    public bool HasTests => byRival.Count > 0 && Ranks.Count > 0;

    public IReadOnlyList<RankRow> Ranks { get; } = [.. ranks.Where(rank => rank.Experiment == board.Experiment)];

    public IEnumerable<Column> Columns => board.Entrants.Select(entrant => new Column(entrant.Title));

    /// <summary>Those of the tests that are over one instance's runs.</summary>
    public IReadOnlyList<RunTestRow> RunTests { get; init; } = [];

    /// <summary>Whether the experiment has one instance, and is tested over its runs.</summary>
    public bool IsTestedOverRuns => RunTests.Any(test => test.Class is null);

    /// <summary>For a table whose rows are over all instances.</summary>
    public string MarksExplained => MarksBy(IsTestedOverRuns ? OverRuns : OverInstances);

    /// <summary>For a table with a row per class.</summary>
    public string MarksOfClassesExplained =>
        IsTestedOverRuns || RunTests.Count == 0
            ? MarksExplained
            : MarksBy($"Mann–Whitney U test over the runs in a row of one instance, otherwise {OverInstances}");

    /// <summary>Null for an experiment that the study left out.</summary>
    public static Standings? Of(Scoreboard board, Summaries results)
    {
        if (board.IsEmpty)
        {
            return null;
        }

        var runTests = results.RunTests.Where(test => test.Experiment == board.Experiment);
        return new Standings(board, results.Tests, results.Ranks) { RunTests = [.. runTests] };
    }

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

    private string MarksBy(string test) =>
        HasTests
            ? $" A mark says that {board.Entrants[0].Title} is significantly better (+), "
                + $"significantly worse (−) or neither (≈): {test}, "
                + $"Holm's correction within the row, {PairedTest.SignificanceLevel}."
            : "";
}
