namespace Kdma.Reports.Tests;

/// <summary>Comparisons whose runs have chosen values.</summary>
internal static class Runs
{
    /// <summary>A run per value, which each of its indicators has. The class is the instance's name up to a dash.</summary>
    public static IEnumerable<MeasuredRun> Of(string instance, string label, params double[] values) =>
        values.Select(
            (value, index) =>
                new MeasuredRun(
                    "comparison",
                    "default",
                    instance.Split('-')[0],
                    instance,
                    Factories: 2,
                    Jobs: 20,
                    Machines: 5,
                    label,
                    label,
                    InReference: true,
                    Run: index + 1,
                    Seed: 1,
                    Evaluations: 1,
                    CompleteScored: 1,
                    PartialScored: 0,
                    FrontSize: 1,
                    ReferenceSize: 1,
                    value,
                    value,
                    value,
                    value,
                    value,
                    value,
                    LeastMakespan: 1,
                    Carbon: 1,
                    AvoidableCarbon: 1
                )
        );

    /// <summary>The results, statistics and tables of these runs.</summary>
    public static Files Tabulated(params IEnumerable<MeasuredRun>[] runs)
    {
        var input = ("runs", Files.Table(runs.SelectMany(each => each)));
        return Files
            .From(new GatherRuns("comparison"), input)
            .With(Files.From(new MeasureDeviations("comparison"), input))
            .Then(new ComputeStatistics(), new WriteTables());
    }

    /// <summary>The rows of an algorithm's fronts on one instance. A point is its makespan and its carbon.</summary>
    public static IEnumerable<LabelledPoint> Fronts(string label, double[][][] fronts, string reading = "default") =>
        from front in fronts.Index()
        from point in front.Item
        select new LabelledPoint(
            "comparison",
            reading,
            "shop",
            "shop",
            label,
            front.Index + 1,
            Makespan: point[0],
            Carbon: 1000 + point[1],
            AvoidableCarbon: point[1],
            FactoriesUsed: 1,
            Schedule: null,
            Starts: null
        );
}
