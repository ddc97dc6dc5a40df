using UglyToad.PdfPig;

namespace Kdma.Reports.Tests;

public class CriticalDifferenceTests
{
    // Columns of the table of groups.
    private const int Igd = 4;
    private const int Hypervolume = 6;

    [Fact]
    public void The_critical_values_are_SciPys_to_the_last_stored_digit() =>
        Assert.All(PythonCases.Of<Case>("nemenyi"), expected =>
            Assert.Equal(Math.Round(expected.Q, 6), Nemenyi.CriticalValue(expected.Algorithms))
        );

    // On six instances CD = 2.569032 √(20 / 36) = 1.91, which joins neighbours in rank and no others.
    [Fact]
    public void Groups_overlap_where_only_neighbours_rank_alike()
    {
        var study = Ranked(instances: 6, "c", "a", "d", "b");

        Assert.All(study.Summaries.CriticalDifferences, pair => Assert.Equal(1.914843, pair.CriticalDifference, 1e-6));
        Assert.Equal(["1.00 a", "2.00 ab", "3.00 bc", "4.00 c"], Column(study, "abcd", Igd));
        Assert.Equal(["4.00 c", "3.00 bc", "2.00 ab", "1.00 a"], Column(study, "abcd", Hypervolume));
        var outcomes = study.Summaries.CriticalDifferences.Where(pair => pair is { Indicator: "igd", Algorithm: "c" });
        Assert.Equal(["loss", "tie", "tie"], outcomes.Select(pair => pair.Outcome));
    }

    [Fact]
    public void Enough_instances_set_every_algorithm_apart() =>
        Assert.Equal(
            ["1.00 a", "2.00 b", "3.00 c", "4.00 d"],
            Column(Ranked(instances: 22, "c", "a", "d", "b"), "abcd", Igd)
        );

    [Fact]
    public void The_note_says_when_no_ranks_can_differ() =>
        Assert.Contains("no two can be that far apart", Groups(Ranked(instances: 3, "a", "b")));

    // a and b are 4 ranks apart and CD is 3.77, but Friedman's p is 0.064.
    [Fact]
    public void No_pair_differs_unless_Friedmans_test_is_significant()
    {
        string[] orders = ["afdecb", "ecfdab", "afdecb", "adcefb"];
        var rows =
            from order in orders.Index()
            from label in "abcdef"
            select Means.Row("comparison", $"{label}", 2, 20, 5, order.Index, order.Item.IndexOf(label));

        var results = Means.Stored(rows).Then(new ComputeStatistics()).Summaries;

        Assert.Contains(results.CriticalDifferences, pair => pair.RankLead > pair.CriticalDifference);
        Assert.All(results.CriticalDifferences, pair => Assert.Equal(PairedTest.Tie, pair.Outcome));
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(5, 12)]
    [InlineData(10, 60)]
    public void Every_name_lies_on_the_page_and_clear_of_the_others(int algorithms, int length)
    {
        string[] labels = [.. Enumerable.Range(0, algorithms).Select(index => new string((char)('M' + index), length))];

        using var pdf = PdfDocument.Open(Ranked(instances: 12, labels)["figures/critical-difference.pdf"]);

        var page = pdf.GetPage(1);
        Assert.All(page.Letters, letter =>
        {
            Assert.InRange(letter.StartBaseLine.X, 0, page.Width - letter.Width);
            Assert.InRange(letter.StartBaseLine.Y, 0, page.Height - letter.PointSize);
        });
        Assert.Distinct(page.Letters.Select(letter => letter.StartBaseLine));
        Assert.All(labels, label => Assert.Contains($"{label[^1]} (", page.Text));
    }

    [Fact]
    public void A_lone_algorithm_has_no_diagram() =>
        Assert.DoesNotContain("figures/critical-difference.svg", Ranked(instances: 6, "a").Keys);

    // On every instance, the algorithms rank by the alphabet.
    private static Files Ranked(int instances, params string[] labels)
    {
        var rows =
            from number in Enumerable.Range(1, instances)
            from label in labels
            select Means.Row("comparison", label, 2, 20, 5, number, label[0]);
        return Means.Stored(rows).Then(new ComputeStatistics(), new WriteTables(), new DrawFigures());
    }

    private static string Groups(Files study) => study.Text("tables/comparison-groups.tex");

    private static IEnumerable<string> Column(Files study, string labels, int column) =>
        from label in labels
        let row = Groups(study).Split('\n').Single(line => line.StartsWith($"{label} &", StringComparison.Ordinal))
        select row.Split('&')[column].Trim(' ', '\\');

    private sealed record Case(int Algorithms, double Q);
}
