using System.Globalization;

namespace Kdma.Reports.Tests;

/// <summary>The orthogonal arrays, the choice among them, and the effects that they measure.</summary>
public class DesignTests
{
    public static TheoryData<int> Arrays => [.. Enumerable.Range(0, StandardArrays.All.Count)];

    /// <summary>Every list of one to six level counts from two to five, in every order.</summary>
    private static IEnumerable<int[]> AllShapes =>
        from factors in Enumerable.Range(1, 6)
        from shape in StandardArrays.Combinations(Enumerable.Repeat(4, factors))
        select shape.Select(levels => levels + 2).ToArray();

    private static IEnumerable<int[]> SortedShapes => AllShapes.Where(shape => shape.SequenceEqual(shape.Order()));

    [Fact]
    public void The_arrays_have_the_columns_of_their_names()
    {
        static string Signature(OrthogonalArray array)
        {
            var counts = array.Columns.CountBy(OrthogonalArray.LevelsOf).OrderBy(count => count.Key);
            return $"{array.Name}({string.Join(' ', counts.Select(count => $"{count.Key}^{count.Value}"))})";
        }

        Assert.Equal(
            "L4(2^3) L8(2^7) L8(2^4 4^1) L9(3^4) L12(2^11) L12(2^4 3^1) L16(2^15) L16(4^5) L16(2^3 4^4) L18(2^1 3^7) "
                + "L25(5^6) L27(3^13) L32(2^31) L32(2^1 4^9) L36(2^11 3^6) L36(3^7 4^1) L50(2^1 5^11)",
            string.Join(' ', StandardArrays.All.Select(Signature))
        );
    }

    [Theory]
    [MemberData(nameof(Arrays))]
    public void Any_two_columns_of_an_array_hold_every_pair_of_levels_equally_often(int index)
    {
        var array = StandardArrays.All[index];
        foreach (var (place, first) in array.Columns.Index())
        {
            foreach (var second in array.Columns.Skip(place + 1))
            {
                var pairs = first.Distinct().Count() * second.Distinct().Count();
                var counts = first.Zip(second).CountBy(pair => pair).Select(count => count.Value);
                Assert.Equal(Enumerable.Repeat(array.RowCount / pairs, pairs), counts);
                Assert.Equal(0, array.RowCount % pairs);
            }
        }
    }

    [Fact]
    public void Every_shape_gets_a_small_orthogonal_design()
    {
        Assert.Equal(5460, AllShapes.Count());
        foreach (var shape in AllShapes)
        {
            var matrix = DesignMatrix.Smallest(shape);
            AssertOrthogonal(shape, matrix);
            Assert.InRange(matrix.Rows.Count, 2, Math.Min(50, DesignMatrix.CombinationCount(shape)));
            if (IsEven(shape, matrix))
            {
                var distinct = matrix.Rows.DistinctBy(row => string.Join(' ', row));
                Assert.True(distinct.Count() == matrix.Rows.Count, Describe(shape, matrix));
            }
            else
            {
                // Levels, and with them whole rows, are repeated only where no small design does without.
                Assert.True(DesignMatrix.CombinationCount(shape) > 50, Describe(shape, matrix));
                Assert.All(StandardArrays.All, array => Assert.Null(array.Assign(shape, evenly: true)));
            }
        }
    }

    [Fact]
    public void A_named_array_or_a_factorial_is_orthogonal_for_every_shape_that_it_takes()
    {
        foreach (var shape in SortedShapes)
        {
            var named = DesignMatrix.ArrayNames.Select(name => DesignMatrix.Named(name, shape)).OfType<DesignMatrix>();
            Assert.Contains(named, matrix => matrix.Name == "L25");
            Assert.All(named, matrix => AssertOrthogonal(shape, matrix));

            var factorial = DesignMatrix.Factorial(shape);
            AssertOrthogonal(shape, factorial);
            Assert.Equal(DesignMatrix.CombinationCount(shape), factorial.Rows.DistinctBy(string.Concat).Count());
        }
    }

    [Theory]
    [InlineData("5", "factorial", 5, true)]
    [InlineData("33", "factorial", 9, true)]
    [InlineData("234", "factorial", 24, true)]
    [InlineData("222", "L4", 4, true)]
    [InlineData("222222", "L8", 8, true)]
    [InlineData("22422", "L8", 8, true)]
    [InlineData("3333", "L9", 9, true)]
    [InlineData("22232", "L12", 12, true)]
    [InlineData("44444", "L16", 16, true)]
    [InlineData("444422", "L16", 16, true)]
    [InlineData("333333", "L18", 18, true)]
    [InlineData("3323", "L18", 18, true)]
    [InlineData("555555", "L25", 25, true)]
    [InlineData("444444", "L32", 32, true)]
    [InlineData("222333", "L36", 36, true)]
    [InlineData("3334", "L36", 36, true)]
    [InlineData("5552", "L50", 50, true)]
    [InlineData("3444", "L16", 16, false)]
    [InlineData("234555", "L25", 25, false)]
    public void The_smallest_design_is_chosen(string levels, string name, int rows, bool isEven)
    {
        int[] shape = [.. levels.Select(digit => digit - '0')];

        var matrix = DesignMatrix.Smallest(shape);

        Assert.Equal((name, rows, isEven), (matrix.Name, matrix.Rows.Count, IsEven(shape, matrix)));
    }

    [Fact]
    public void Three_factors_at_four_levels_get_the_papers_rows_and_labels()
    {
        var matrix = DesignMatrix.Smallest([4, 4, 4]);

        Assert.Equal(Taguchi.L16.SelectMany(row => row), matrix.Rows.SelectMany(row => row));
        Assert.Equal(["l16-01", "l16-16"], new[] { matrix.Label(0), matrix.Label(15) });
    }

    [Fact]
    public void Planted_additive_effects_are_recovered_for_every_shape()
    {
        foreach (var shape in SortedShapes)
        {
            // Each factor has another winner and a wider range than the one before.
            int Winner(int factor) => (factor + 1) % shape[factor];
            double Planted(int factor, int level) =>
                Math.Pow(5, factor) * ((level - Winner(factor) + shape[factor]) % shape[factor]) / 1e4;

            var effects = Calibrated(shape.Select(NumberedLevels), Planted).Summaries.MainEffects;

            Assert.Equal(shape, effects.Factors.Select(factor => factor.Count()));
            foreach (var (factor, levels) in effects.Factors.Index())
            {
                var best = levels.Single(level => level.Best);
                Assert.Equal((Winner(factor) + 1, shape.Length - factor), (best.Level, best.Rank));
                foreach (var level in levels)
                {
                    Assert.Equal(Planted(factor, level.Level - 1), level.MeanIgd - best.MeanIgd, 1e-8);
                    Assert.Equal(level.MeanIgd, effects.Responses(level).Average(), 1e-8);
                }
            }
        }
    }

    [Theory]
    [InlineData("0.9", false, "0.9", "0.90", "0.91")]
    [InlineData("1E-05", false, "0.00001", "0.00001", "0.0001")]
    [InlineData("1E-12", false, "1E-12", "0.000000000001", "0")]
    [InlineData("1E-40", false, "1E-40", "1e-40", "0")]
    [InlineData("9007199254740993", false, "9007199254740993", "9_007_199_254_740_993", "9007199254740992")]
    [InlineData(".inf", false, "Infinity", ".Inf", "-.inf")]
    [InlineData("true", false, "true", "True", "false")]
    [InlineData("1.10", true, "1.10", "1.10", "1.1")]
    [InlineData("Swap", true, "Swap", "Swap", "swap")]
    public void A_level_is_shown_whole_and_known_in_other_spellings(
        string value,
        bool isText,
        string shown,
        string same,
        string other
    )
    {
        var level = new FactorLevel(value, isText);

        Assert.Equal((shown, true, false), (level.Shown(), level.IsSpelled(same), level.IsSpelled(other)));
    }

    [Fact]
    public void Tables_and_figure_name_the_design_and_spell_out_the_levels()
    {
        FactorLevel[] moves = [new("insert", IsText: true), new("swap & <turn>", IsText: true)];
        FactorLevel[] restart = [new("true", IsText: false), new("false", IsText: false)];

        var files = Calibrated([moves, restart, NumberedLevels(4)], (_, level) => 1.0 - (level / 8.0)).Reported();

        Assert.Contains("the L8 design combines", files.Text("tables/levels.tex"));
        Assert.Contains(@"p1 & true, false \\", files.Text("tables/levels.tex"));
        Assert.Contains(@"\textbf{swap \& $<$turn$>$} & 4 & \textbf{2.625000}", files.Text("tables/calibration.tex"));
        Assert.Contains(@"l8-01 & insert & true & 10 & 3.000000 \\", files.Text("tables/configurations.tex"));
        Assert.Contains("swap &amp; &lt;turn&gt;", files.Text("figures/main-effects.svg"));
        Assert.Contains("at each level of the L8 design", files.Text("report.html"));
    }

    private static FactorLevel[] NumberedLevels(int count) =>
        [.. Enumerable.Range(1, count).Select(level => FactorLevel.Of(10 * level))];

    /// <summary>A calibration on two instances, whose IGD is the sum of what each factor adds at its level.</summary>
    private static Files Calibrated(IEnumerable<FactorLevel[]> levels, Func<int, int, double> effect)
    {
        DesignFactor[] factors = [.. levels.Select((each, factor) => new DesignFactor($"p{factor}", each))];
        var matrix = DesignMatrix.Smallest([.. factors.Select(factor => factor.Levels.Count)]);
        var means =
            from row in matrix.Rows.Index()
            from instance in Enumerable.Range(1, 2)
            let igd = row.Item.Select((level, factor) => effect(factor, level)).Sum() + ((instance - 1.5) / 4)
            select Means.Row("calibration", matrix.Label(row.Index), 2, 20, 5, instance, igd);
        return Means.Stored([.. means]).Then(MeasureEffects.Of(new CalibrationDesign(factors, matrix)));
    }

    // Two factors are orthogonal if each pair of levels occurs in proportion to the frequencies of both.
    private static void AssertOrthogonal(int[] shape, DesignMatrix matrix)
    {
        var frequencies = shape.Select((_, factor) => Frequencies(shape, matrix, factor)).ToArray();
        Assert.True(frequencies.All(counts => counts.Min() > 0), Describe(shape, matrix));
        for (var first = 0; first < shape.Length; first++)
        {
            for (var second = 0; second < first; second++)
            {
                var pairs = matrix.Rows.CountBy(row => (row[first], row[second])).ToArray();
                var isProportional = pairs.All(pair =>
                    pair.Value * matrix.Rows.Count
                    == frequencies[first][pair.Key.Item1] * frequencies[second][pair.Key.Item2]
                );
                Assert.True(isProportional && pairs.Length == shape[first] * shape[second], Describe(shape, matrix));
            }
        }
    }

    private static int[] Frequencies(int[] shape, DesignMatrix matrix, int factor) =>
        [.. Enumerable.Range(0, shape[factor]).Select(level => matrix.Rows.Count(row => row[factor] == level))];

    private static bool IsEven(int[] shape, DesignMatrix matrix) =>
        Enumerable.Range(0, shape.Length).All(factor => Frequencies(shape, matrix, factor).Distinct().Count() == 1);

    private static string Describe(int[] shape, DesignMatrix matrix) =>
        string.Create(CultureInfo.InvariantCulture, $"{matrix.Name} for {string.Join(", ", shape)}");
}
