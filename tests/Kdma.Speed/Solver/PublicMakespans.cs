using Kdma.Benchmarks;
using Kdma.Files;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Speed;

/// <summary>The solver's makespans on Naderi and Ruiz's instances.</summary>
internal static class PublicMakespans
{
    private const string RecordsFile = "artifacts/benchmarks/timed-records.csv";

    public static void ReportSmall()
    {
        var folder = Path.Combine(Environment.GetEnvironmentVariable("KDMA_BENCHMARK_DATA") ?? "", "naderi-ruiz");
        if (!Directory.Exists(folder))
        {
            Console.WriteLine(
                "Skipped: KDMA_BENCHMARK_DATA names no folder with naderi-ruiz/small and naderi-ruiz/best-known.csv in it."
            );
            return;
        }

        Timed.WarmUp(Objective.Makespan);
        var (timed, reached) = (new Timed(), 0);
        string[][] rows =
        [
            .. File.ReadLines(Path.Combine(folder, "best-known.csv"))
                .Select(line => line.Split(','))
                .Where(row => row[0].StartsWith("I_", StringComparison.Ordinal)),
        ];
        foreach (var row in rows)
        {
            var instance = InstanceReader.Read(InputFile.Load(Path.Combine(folder, "small", row[0] + ".txt"))).Instance;
            var makespan = timed.Solve(instance, TimeSpan.FromSeconds(0.1), Objective.Makespan)[0].Makespan;
            if ($"{makespan}" == row[4])
            {
                reached++;
            }
            else
            {
                Console.WriteLine($"{row[0]}: {makespan}, but the optimum is {row[4]}.");
            }
        }

        Console.WriteLine($"{reached} of {rows.Length} proven optima in 0.1 s each (goal: all). {timed.Share}");
    }

    public static void ReportLarge()
    {
        Timed.WarmUp(Objective.Makespan);
        var timed = new Timed();
        List<(PublicInstance Instance, long Makespan, Schedule Schedule)> all = [];
        Console.WriteLine("| % above best known | F = 2 | 3 | 4 | 5 | 6 | all |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach (var size in PublicInstance.All.GroupBy(each => (each.Jobs, each.Machines)))
        {
            foreach (var each in size)
            {
                var best = timed.Solve(
                    each.Generate(),
                    TimeSpan.FromMilliseconds(each.Jobs * each.Machines),
                    Objective.Makespan
                )[0];
                all.Add((each, best.Score.Makespan, best.Schedule));
            }

            Row($"{size.Key.Jobs} × {size.Key.Machines}", all[^size.Count()..]);
        }

        Row("all (goal: 0.1)", all);
        Directory.CreateDirectory(Path.GetDirectoryName(RecordsFile)!);
        File.WriteAllText(RecordsFile, NewRecords.Csv(all));
        Console.WriteLine(
            $"\n{all.Count(run => run.Makespan == run.Instance.BestKnown)} equal the best known, "
                + $"and {all.Count(run => run.Makespan < run.Instance.BestKnown)} are below it: see {RecordsFile}."
        );
        Console.WriteLine(timed.Share);
    }

    private static void Row(string title, List<(PublicInstance Instance, long Makespan, Schedule Schedule)> runs)
    {
        var groups = runs.GroupBy(run => run.Instance.Factories, (_, alike) => alike).Append(runs);
        Console.WriteLine(
            $"| {title} | {string.Join(" | ", groups.Select(group => $"{group.Average(run => run.Instance.Deviation(run.Makespan)):0.00}"))} |"
        );
    }
}
