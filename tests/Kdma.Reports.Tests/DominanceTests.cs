namespace Kdma.Reports.Tests;

/// <summary>Set coverage, attainment surfaces and convergence, from fronts.</summary>
public class DominanceTests
{
    private static readonly Case[] Cases = PythonCases.Of<Case>("dominance");

    public static TheoryData<int> Numbered => [.. Enumerable.Range(0, Cases.Length)];

    // A equals B's (1, 5) and dominates its (4, 4), but not (0, 9) or (2, 4.5). B only equals one point of A.
    [Fact]
    public void Coverage_counts_dominated_and_equal_points_in_each_direction()
    {
        double[][] a =
        [
            [1, 5],
            [3, 3],
            [6, 1],
        ];
        double[][] b =
        [
            [0, 9],
            [1, 5],
            [2, 4.5],
            [4, 4],
        ];
        var means = Means.Stored([
            Means.Row("comparison", "a", 2, 20, 5, 1, 0) with
            {
                Class = "shop",
                Instance = "shop",
            },
            Means.Row("comparison", "b", 2, 20, 5, 1, 0) with
            {
                Class = "shop",
                Instance = "shop",
            },
        ]);

        var study = means.With(Coverage([a], [b])).Then(new WriteTables());

        Assert.Contains(@"b & \textbf{0.500} & 0.333 & 1 & 0 & 0 \\", study.Text("tables/comparison-coverage.tex"));
        Assert.Contains(@"shop & 2 & 5 & 20 & 0.500 / 0.333 \\", study.Text("tables/coverage.tex"));
    }

    [Theory]
    [MemberData(nameof(Numbered))]
    public void Coverage_agrees_with_its_definition(int number)
    {
        var expected = Cases[number];

        var row = Coverage(expected.Own, expected.Rival).Summaries.Coverage("comparison").Single();

        Assert.Equal(expected.Covers, row.Covers, 1e-9);
        Assert.Equal(expected.Covered, row.Covered, 1e-9);
    }

    [Fact]
    public void A_surface_has_corners_that_no_run_found()
    {
        var surfaces = Surfaces([
            [
                [1, 6],
            ],
            [
                [2, 4],
            ],
            [
                [3, 5],
                [4, 1],
            ],
        ]);

        Assert.Equal(
            [
                [1, 6],
                [2, 4],
                [4, 1],
            ],
            surfaces[0]
        );
        Assert.Equal(
            [
                [2, 6],
                [3, 5],
                [4, 4],
            ],
            surfaces[1]
        );
        Assert.Equal(
            [
                [3, 6],
            ],
            surfaces[2]
        );
    }

    [Theory]
    [MemberData(nameof(Numbered))]
    public void Surfaces_agree_with_their_definition(int number) =>
        Assert.Equal(Cases[number].Surfaces, Surfaces(Cases[number].Own));

    // The reference is (0, 10) and (10, 0), which only a's whole budget finds. Scaled, its first run with a tenth of
    // the budget is 1 from both, and its second is 0 and √2 from them.
    [Fact]
    public void Every_share_of_the_budget_is_measured_against_one_reference_front()
    {
        LabelledPoint[] points =
        [
            .. Runs.Fronts(
                "a",
                [
                    [
                        [10, 10],
                    ],
                    [
                        [0, 10],
                    ],
                ],
                "early"
            ),
            .. Runs.Fronts(
                "apart",
                [
                    [
                        [-5, -5],
                    ],
                ],
                "early"
            ),
            .. Runs.Fronts(
                "a",
                [
                    [
                        [0, 10],
                        [10, 0],
                    ],
                ],
                "late"
            ),
            .. Runs.Fronts(
                "apart",
                [
                    [
                        [-5, -5],
                    ],
                ],
                "late"
            ),
        ];
        var step = new MeasureConvergence(
            [new("a", "A"), new("apart", "Apart", InReference: false)],
            [new("early", 0.1), new("late", 1)]
        );

        var study = Files.From(step, ("fronts", Files.Table(points))).Then(new WriteTables());

        var curve = study.Summaries.Convergence.Where(row => row.Algorithm == "a").ToArray();
        Assert.Equal([0.853553391, 0], curve.Select(row => row.Igd));
        Assert.Equal([0.75, 0], curve.Select(row => row.IgdPlus));
        Assert.Equal([0.06, 0.21], curve.Select(row => row.Hypervolume));
        Assert.Contains(@"IGD & 10\% & \textbf{0.853553} & 1.581139 \\", study.Text("tables/convergence.tex"));
    }

    private static Files Coverage(double[][][] own, double[][][] rival)
    {
        var fronts = Files.Table(Runs.Fronts("a", own).Concat(Runs.Fronts("b", rival)));
        return Files.From(new MeasureCoverage("comparison", ["a", "b"]), ("fronts", fronts));
    }

    private static double[][][] Surfaces(double[][][] fronts)
    {
        var secondInstance = Runs.Fronts(
                "a",
                [
                    [
                        [0, 0],
                    ],
                ]
            )
            .Select(point => point with { Instance = "other" });
        var input = ("shop/a", Files.Table(Runs.Fronts("a", fronts).Concat(secondInstance)));
        var corners = Files.From(new TraceAttainment(["shop"], [new("a", "A")]), input).Summaries.Attainment;
        var surfaces = corners.ToLookup(
            corner => corner.Surface,
            corner => new[] { corner.Makespan, corner.AvoidableCarbon }
        );
        return
        [
            [.. surfaces["best"]],
            [.. surfaces["median"]],
            [.. surfaces["worst"]],
        ];
    }

    private sealed record Case(
        double[][][] Own,
        double[][][] Rival,
        double Covers,
        double Covered,
        double[][][] Surfaces
    );
}
