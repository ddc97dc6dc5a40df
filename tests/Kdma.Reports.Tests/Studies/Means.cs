using System.Globalization;

namespace Kdma.Reports.Tests;

/// <summary>Tables of means with chosen values, for which the right tests and verdicts are known.</summary>
internal static class Means
{
    public static readonly string[] Compared = ["kdma", "nsga2", "moead", "wasfga"];
    public static readonly Factor[] Factors =
    [
        new("population", [50, 100, 150, 200]),
        new("crossover", [0.7, 0.8, 0.9, 1]),
        new("mutation", [0.1, 0.2, 0.3, 0.4]),
    ];

    /// <summary>A row in which every indicator and both carbon figures have this value.</summary>
    public static MeanRow Row(
        string experiment,
        string label,
        int factories,
        int jobs,
        int machines,
        int number,
        double value
    )
    {
        var name = $"f{factories}-n{jobs}-m{machines}";
        return new MeanRow(
            experiment,
            "default",
            name,
            $"{name}-{number}",
            factories,
            jobs,
            machines,
            label,
            label,
            label != "non-carbon",
            Runs: 10,
            FrontSize: 5,
            value,
            value,
            value,
            value,
            value,
            value,
            LeastMakespan: 100,
            value,
            value
        );
    }

    /// <summary>Ten instances each of F = 2 and 3 with n = 20 and 100. The function chooses each row's value.</summary>
    public static MeanRow[] Grid(string experiment, IEnumerable<string> labels, Func<MeanRow, double> value) =>
        [
            .. from factories in new[] { 2, 3 }
            from jobs in new[] { 20, 100 }
            from label in labels
            from number in Enumerable.Range(1, 10)
            select Row(
                experiment,
                label,
                factories,
                jobs,
                5,
                number,
                value(Row(experiment, label, factories, jobs, 5, number, 1))
            ),
        ];

    /// <summary>The paper's Tables 4 to 6 as a comparison with one instance per class.</summary>
    public static Files OfThePaper() =>
        Stored(
            from size in Repository
                .Rows(Repository.Data("paper/tables-4-to-6.csv"))
                .GroupBy(row => (F: Whole(row[1]), M: Whole(row[2]), N: Whole(row[3])))
            from label in Compared.Index()
            let values = size.ToDictionary(
                row => row[0],
                row => double.Parse(row[4 + label.Index], CultureInfo.InvariantCulture)
            )
            select Row("comparison", label.Item, size.Key.F, size.Key.N, size.Key.M, 1, values["igd"]) with
            {
                Spread = values["spread"],
                Gd = values["gd"],
                MeanGd = values["gd"],
            }
        );

    /// <summary>A calibration whose main effects are the paper's Table 3.</summary>
    public static Files CalibrationOfThePaper()
    {
        var table = Repository
            .Rows(Repository.Data("paper/table-3.csv"))
            .Select(row => double.Parse(row[3], CultureInfo.InvariantCulture))
            .ToArray();
        return Calibration((factor, level) => table[(4 * factor) + level] - (2 * table.Average() / 3));
    }

    /// <summary>A calibration whose IGD is the sum of what each factor adds at its level.</summary>
    public static Files Calibration(Func<int, int, double> effect, Factor[] factors = null)
    {
        var rows = Grid("calibration", Taguchi.L16.Select((_, row) => $"{row}"), row =>
            Taguchi.L16[Whole(row.Algorithm)].Index().Sum(each => effect(each.Index, each.Item))
        );
        return Stored(rows).Then(new MeasureEffects(factors ?? Factors));
    }

    public static Files Stored(IEnumerable<MeanRow> rows) =>
        new() { [$"results/{rows.First().Experiment}-means.parquet"] = Files.Table(rows) };

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
