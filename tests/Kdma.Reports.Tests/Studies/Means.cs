using System.Globalization;

namespace Kdma.Reports.Tests;

/// <summary>Tables of means with chosen values, for which the right tests and verdicts are known.</summary>
internal static class Means
{
    public static readonly string[] Compared = ["kdma", "nsga2", "moead", "wasfga"];

    /// <summary>A row in which every indicator and both carbon figures have this value.</summary>
    public static MeanRow Row(string experiment, string label, int factories, int jobs, int machines, int number, double value)
    {
        var name = $"f{factories}-n{jobs}-m{machines}";
        return new MeanRow(
            experiment, "default", name, $"{name}-{number}", factories, jobs, machines, label, label, label != "non-carbon", Runs: 10,
            FrontSize: 5, value, value, value, value, value, value, LeastMakespan: 100, value, value);
    }

    /// <summary>Ten instances each of F = 2 and 3 with n = 20 and 100. The function gives a row, whose values are 1, its own.</summary>
    public static MeanRow[] Grid(string experiment, IEnumerable<string> labels, Func<MeanRow, double> value) =>
    [
        .. from factories in new[] { 2, 3 }
           from jobs in new[] { 20, 100 }
           from label in labels
           from number in Enumerable.Range(1, 10)
           select Row(experiment, label, factories, jobs, 5, number, value(Row(experiment, label, factories, jobs, 5, number, 1))),
    ];

    /// <summary>The paper's Tables 4 to 6 as a comparison with one instance per class.</summary>
    public static Files OfThePaper() => Stored(
        from size in Repository.Rows(Repository.Data("paper/tables-4-to-6.csv")).GroupBy(row => (F: Whole(row[1]), M: Whole(row[2]), N: Whole(row[3])))
        from label in Compared.Index()
        let values = size.ToDictionary(row => row[0], row => double.Parse(row[4 + label.Index], CultureInfo.InvariantCulture))
        select Row("comparison", label.Item, size.Key.F, size.Key.N, size.Key.M, 1, values["igd"]) with { Spread = values["spread"], Gd = values["gd"], MeanGd = values["gd"] });

    public static Files Stored(IEnumerable<MeanRow> rows) => new() { [$"results/{rows.First().Experiment}-means.parquet"] = Files.Table(rows) };

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
