using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Kdma.Files;
using Kdma.Greedy;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Speed;

/// <summary>The solver on shops with due dates, setups and grids.</summary>
internal static class RealShops
{
    private const double MillisecondsPerOperation = 5;

    private static string Data => Environment.GetEnvironmentVariable("KDMA_BENCHMARK_DATA") ?? "no-such-folder";

    public static void ReportTardinessOptima() => WithRows("due-dates/small.csv", rows =>
        {
            var timed = WarmedUp(WithDueDates("small", rows[0]), Objective.Tardiness);
            var proven = rows.Where(row => row[5] == "yes").ToArray();
            var reached = proven.Count(row =>
                $"{timed.Solve(WithDueDates("small", row), TimeSpan.FromSeconds(0.2), Objective.Tardiness)[0].Tardiness}"
                == row[4]
            );
            Console.WriteLine($"{reached} of {proven.Length} proven optima, in 0.2 s each. {timed.Share}");
        });

    public static void ReportTardiness() =>
        WithRows("due-dates/large.csv", rows =>
            AgainstBestKnown(rows.Select(row => (WithDueDates("large", row), Number(row[4]))), Objective.Tardiness)
        );

    public static void ReportSetups() =>
        WithRows("setups/best-known.csv", rows =>
            AgainstBestKnown(
                rows.Select(row => (Read($"{Data}/setups/{row[0]}.txt"), Number(row[3]))),
                Objective.Makespan
            )
        );

    public static void ReportGrid()
    {
        var timed = WarmedUp(Read("tests/Data/shops/f1-n20-m4.json"), Objective.Both);
        List<double> changes = [];
        Console.WriteLine(
            "| shop | deadline | kg | against annealing | against a flat grid's plan |\n|---|--:|--:|--:|--:|"
        );
        foreach (var path in Directory.GetFiles("tests/Data/shops", "*.plans.json").Order(StringComparer.Ordinal))
        {
            var shop = Read(path.Replace(".plans", ""));
            foreach (var plan in JsonElement.Parse(File.ReadAllText(path)).EnumerateArray())
            {
                var deadline = plan.GetProperty("deadline").GetDecimal();
                var front = timed.Solve(shop, TimeSpan.FromSeconds(5), deadline: deadline);
                var carbon = front.Last(point => point.Makespan <= deadline).Carbon;
                changes.Add((carbon / plan.GetProperty("carbon").GetDouble()) - 1);
                var againstFlat = (carbon / plan.GetProperty("flatCarbon").GetDouble()) - 1;
                Console.WriteLine(
                    $"| {shop.Name} | {deadline} | {carbon:0.0} | {changes[^1]:0.00%} | {againstFlat:0.0%} |"
                );
            }
        }

        Console.WriteLine($"\nMean {changes.Average():0.00%}, worst {changes.Max():0.00%}. {timed.Share}");
    }

    public static void ReportScale()
    {
        var shop = DrawnShop.Of(factories: 4, jobs: 1000, machines: 10, seed: 1);
        var started = Stopwatch.GetTimestamp();
        var front = new Timed().Solve(shop, TimeSpan.FromSeconds(19));
        var (fastest, greenest) = (front[0], front[^1]);
        Console.WriteLine(
            $"{front.Count} points in {Stopwatch.GetElapsedTime(started).TotalSeconds:0.0} s and "
                + $"{Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB. The fastest takes {fastest.Makespan} min "
                + $"(at least {LowerBounds.Makespan(shop)}) and emits {fastest.Carbon:0} kg; the greenest takes "
                + $"{greenest.Makespan} min and emits {1 - (greenest.Carbon / fastest.Carbon):0.0%} less."
        );
    }

    private static void AgainstBestKnown(IEnumerable<(Instance Shop, decimal Best)> cases, Objective objective)
    {
        var timed = WarmedUp(cases.First().Shop, objective);
        List<(int Jobs, decimal Excess)> results = [];
        foreach (var (shop, best) in cases)
        {
            var limit = TimeSpan.FromMilliseconds(MillisecondsPerOperation * shop.Jobs * shop.Machines);
            var found = timed.Solve(shop, limit, objective)[0];
            results.Add((shop.Jobs, ((objective == Objective.Makespan ? found.Makespan : found.Tardiness) / best) - 1));
        }

        Console.WriteLine("| jobs | instances | above best known | worst |\n|--:|--:|--:|--:|");
        foreach (var size in results.GroupBy(each => each.Jobs, each => each.Excess))
        {
            Console.WriteLine($"| {size.Key} | {size.Count()} | {size.Average():0.00%} | {size.Max():0.00%} |");
        }

        Console.WriteLine($"\nMean {results.Average(each => each.Excess):0.00%}. {timed.Share}");
    }

    private static Timed WarmedUp(Instance shop, Objective objective)
    {
        new Timed().Solve(shop, TimeSpan.FromSeconds(1), objective);
        return new Timed();
    }

    private static void WithRows(string table, Action<string[][]> report)
    {
        if (File.Exists($"{Data}/{table}"))
        {
            report([.. File.ReadLines($"{Data}/{table}").Skip(1).Select(line => line.Split(','))]);
        }
        else
        {
            Console.WriteLine($"Skipped: KDMA_BENCHMARK_DATA names no folder with {table} in it.");
        }
    }

    private static Instance WithDueDates(string size, string[] row)
    {
        var shop =
            size == "small"
                ? Read($"{Data}/naderi-ruiz/small/{row[0]}.txt")
                : Kdma.Benchmarks.PublicInstance.All.Single(each => each.Name == row[0]).Generate();
        return shop.With(new ShopConditions { DueDates = [.. row[6].Split(' ').Select(due => (decimal?)Number(due))] });
    }

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static Instance Read(string path) => InstanceReader.Read(InputFile.Load(path)).Instance;
}
