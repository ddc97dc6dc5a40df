using Kdma.Files;
using Kdma.Greedy;

namespace Kdma.Cli;

/// <summary>What <c>kdma solve</c> prints.</summary>
internal static class SolveReport
{
    private const int MostJobsShown = 100;

    public static void PrintJson(string algorithm, IReadOnlyList<SeededRun> runs, TradeOff tradeOff, bool withChosen)
    {
        Terminal.Note(Bounds(tradeOff));
        Terminal.PrintJson(json =>
        {
            json.WriteString("algorithm", algorithm);
            json.WriteStartArray("runs");
            foreach (var (seed, result) in runs)
            {
                json.WriteStartObject();
                json.WriteNumber("seed", seed);
                json.WriteNumber("evaluations", result.Evaluations);
                json.WriteStartArray("front");
                foreach (var solution in result.Front)
                {
                    json.WriteStartObject();
                    json.WritePoint(tradeOff.Instance, new TradeOffPoint(solution.Schedule, solution.Score));
                    json.WriteEndObject();
                }

                json.WriteEndArray();
                json.WriteEndObject();
            }

            json.WriteEndArray();
            if (withChosen && tradeOff.Chosen is { } chosen)
            {
                json.WriteStartObject("chosen");
                json.WritePoint(tradeOff.Instance, tradeOff.Points[chosen]);
                json.WriteEndObject();
            }
        });
    }

    public static void Print(string algorithm, IReadOnlyList<SeededRun> runs, TradeOff tradeOff)
    {
        var instance = tradeOff.Instance;
        var seeds =
            runs.Count == 1
                ? $"seed {runs[0].Seed}"
                : $"the merged front of {runs.Count} runs from seed {runs[0].Seed}";
        Terminal.Note($"Solved with {algorithm}: {seeds}, {runs.Sum(run => run.Result.Evaluations):N0} evaluations.");
        Terminal.PrintTable(
            ["No.", $"Makespan ({instance.TimeUnit.Symbol()})", "Carbon (kg)", "Avoidable (kg)", "Factories used", ""],
            tradeOff.Points.Select(
                (point, index) =>
                    new[]
                    {
                        $"{index + 1}",
                        $"{instance.ToTime(point.Score.Makespan)}",
                        $"{instance.TotalCarbon(point.Score.AvoidableCarbon):0.000}",
                        $"{point.Score.AvoidableCarbon:0.000}",
                        $"{point.FactoriesUsed}",
                        string.Join(", ", tradeOff.Marks(index)),
                    }
            ),
            textColumn: 5
        );
        Console.WriteLine();
        Console.WriteLine(Bounds(tradeOff));
        if (tradeOff.Points[^1].FactoriesUsed < tradeOff.Points[0].FactoriesUsed)
        {
            Console.WriteLine("Greener schedules leave factories empty: an empty factory emits nothing.");
        }

        if (tradeOff.Chosen is { } chosen)
        {
            var schedule = tradeOff.Points[chosen].Schedule;
            Console.WriteLine(
                $"Chosen: no. {chosen + 1}{(instance.Jobs <= MostJobsShown ? $", with the job sequences \"{schedule}\"" : "; --out and --json give its job sequences")}."
            );
            if (schedule.Starts is not null)
            {
                Console.WriteLine("It delays operations to save carbon; --out and --json give the start times.");
            }
        }
    }

    public static string Missed(TradeOff tradeOff, decimal deadline)
    {
        var instance = tradeOff.Instance;
        var bound = instance.ToTime(LowerBounds.Makespan(instance));
        return $"no schedule that was found meets --max-makespan {deadline}; the fastest takes {instance.ToTime(tradeOff.Points[0].Score.Makespan)}. "
            + (
                deadline < bound
                    ? $"None can take less than {bound} with these factories."
                    : "A longer search (--time-limit) may find one."
            );
    }

    private static string Bounds(TradeOff tradeOff)
    {
        var instance = tradeOff.Instance;
        var avoidable = LowerBounds.AvoidableCarbon(instance, tradeOff.Rules);
        return $"Lower bounds: makespan {instance.ToTime(LowerBounds.Makespan(instance))} {instance.TimeUnit.Symbol()}, "
            + $"carbon {instance.TotalCarbon(avoidable):0.000} kg ({avoidable:0.000} kg avoidable).";
    }
}
