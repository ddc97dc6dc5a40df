namespace Kdma.Reports.Tests;

public class TableTests
{
    private static readonly Files Paper = Means
        .OfThePaper()
        .With(Means.CalibrationOfThePaper())
        .Then(new WriteTables());

    // The paper prints 0.144891 for MOEA/D's IGD and 0.633658 for WASF-GA's Spread, and cuts other means off instead of
    // rounding them.
    [Theory]
    [InlineData("spread", @"{Mean} & 0.750615 & 0.696743 & 0.728523 & \textbf{0.633650} \\")]
    [InlineData("gd", @"{Mean} & \textbf{0.139118} & 0.179756 & 0.150909 & 0.253347 \\")]
    [InlineData("gd", @"{Best in} & 38 & 2 & 5 & 0 \\")]
    [InlineData("igd", @"{Mean} & \textbf{0.124671} & 0.160962 & 0.148912 & 0.186857 \\")]
    [InlineData("hypervolume", @"2 & 2 & 20 & 0.099725 & 0.165646 & 0.153325 & \textbf{0.194498} \\")]
    [InlineData("calibration", @"Delta & 0.045396 & 0.002961 & 0.034667 \\")]
    [InlineData("levels", @"crossover & 0.7 & 0.8 & 0.9 & 1 \\")]
    public void The_papers_tables_give_their_true_means(string table, string row) =>
        Assert.Contains(row, Paper.Text($"tables/{table}.tex"));

    [Fact]
    public void The_papers_highest_values_of_Spread_fall_40_1_and_4()
    {
        var standings = Standings.Of(Paper.Summaries.Comparison, Paper.Summaries);

        var best = IndicatorTable.Of(standings, Metric.Spread with { HigherIsBetter = true }).Footer[1];

        Assert.Equal(["Best in", "40", "1", "4", "0"], best.Select(cell => cell.Text));
    }

    [Fact]
    public void Marks_say_whether_the_first_algorithm_wins_ties_or_loses()
    {
        var rows = Means.Grid("comparison", Means.Compared, row => row.Algorithm switch
            {
                "nsga2" => 3,
                "wasfga" => row.Jobs == 20 ? 1 : 4,
                _ => 2,
            });

        var study = Means.Stored(rows).Judged().Then(new WriteTables());

        Assert.Contains(
            @"2 & 5 & 20 & 2.000000 & 3.000000\rlap{$^{+}$} & 2.000000\rlap{$^{\approx}$} & "
                + @"\textbf{1.000000}\rlap{$^{-}$} \\",
            study.Text("tables/igd.tex")
        );
        Assert.Contains(@" &  & 4 / 0 / 0 & 0 / 4 / 0 & 2 / 0 / 2 \\", study.Text("tables/igd.tex"));
        Assert.Contains(@"{Mean rank} & 2.00 & 3.50 & 2.00 & 2.50 \\", study.Text("tables/igd.tex"));
        Assert.Contains(@" &  & 0 / 0 / 4 & 0 / 4 / 0 & 2 / 0 / 2 \\", study.Text("tables/hypervolume.tex"));
    }

    [Fact]
    public void Files_are_rows_by_name()
    {
        var rows = Means.Compared.Select(label =>
            Means.Row("comparison", label, 2, 1200, 3, 1, 0.5) with
            {
                Class = "[week_7]",
            }
        );

        Assert.Contains(
            @"{[}week\_7{]} & 2 & 3 & 1,200 & \textbf{0.500000} & \textbf{0.500000}",
            Means.Stored(rows).Then(new WriteTables()).Text("tables/igd.tex")
        );
    }

    [Fact]
    public void Carbon_shows_the_total_beside_the_avoidable()
    {
        var rows = Means
            .Grid("ablation", ["kdma", "non-carbon"], row => row.Algorithm == "kdma" ? 10 : 40)
            .Select(row => row with { Carbon = 960 + row.Carbon });

        Assert.Contains(
            @"3 & \textbf{970.0} & 1000.0 & 3.0\% & \textbf{10.0} & 40.0 & 75.0\% \\",
            Means.Stored(rows).Then(new WriteTables()).Text("tables/carbon.tex")
        );
    }

    [Theory]
    [InlineData(@"\input{x}", @"\textbackslash{}input\{x\}")]
    [InlineData("5% & #1_a", @"5\% \& \#1\_a")]
    [InlineData("a---b\n\nc", "a-{}-{}-b  c")]
    [InlineData("Zürich 工", "Zürich {[}U+5DE5{]}")]
    public void Names_stay_text_in_LaTeX(string name, string expected) =>
        Assert.Equal(expected, LatexText.Escape(name));
}
