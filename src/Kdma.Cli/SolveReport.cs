using System.Text.Json;
using Kdma.Files;
using Kdma.Files.Output;
using Kdma.Greedy;
using Kdma.Pipeline;

namespace Kdma.Cli;

/// <summary>What <c>kdma solve</c> prints.</summary>
internal sealed class SolveReport(string algorithm, IReadOnlyList<SeededRun> runs, TradeOff tradeOff, Terminal terminal)
{
    public void PrintJson(bool withChosen)
    {
        terminal.Note(Bounds());
        SequenceReport.NoteRows(tradeOff.Instance, terminal);
        StandardOutput.PrintJson(json =>
        {
            json.WriteString("algorithm", algorithm);
            json.WriteStartArray("runs");
            foreach (var run in runs)
            {
                WriteRun(json, run);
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

    public void Print(bool isRepeatable)
    {
        var seeds =
            runs.Count == 1
                ? $"seed {runs[0].Seed}"
                : $"the merged front of {runs.Count} runs from seed {runs[0].Seed}";
        var evaluations = runs.Sum(run => run.Result.Evaluations);
        terminal.Note($"Solved with {algorithm}: {seeds}, {evaluations:N0} evaluations.");

        PrintFront();
        Console.WriteLine();
        Console.WriteLine(Bounds());
        if (tradeOff.Points[^1].FactoriesUsed < tradeOff.Points[0].FactoriesUsed)
        {
            Console.WriteLine("Greener schedules leave factories empty: an empty factory emits nothing.");
        }

        if (tradeOff.Chosen is { } chosen)
        {
            PrintChosen(chosen, isRepeatable);
        }
    }

    /// <summary>Why no schedule was chosen, and what may help.</summary>
    public string Missed(decimal deadline)
    {
        var instance = tradeOff.Instance;
        var fastest = instance.ToTime(tradeOff.Points[0].Score.Makespan);
        var bound = instance.ToTime(LowerBounds.Makespan(instance));
        var advice =
            deadline < bound
                ? $"None can take less than {bound} with these factories."
                : "A longer search (--time-limit) may find one.";
        return $"no schedule that was found meets --max-makespan {deadline}; the fastest takes {fastest}. {advice}";
    }

    private void WriteRun(Utf8JsonWriter json, SeededRun run)
    {
        json.WriteStartObject();
        json.WriteNumber("seed", run.Seed);
        json.WriteNumber("evaluations", run.Result.Evaluations);
        json.WriteStartArray("front");
        foreach (var solution in run.Result.Front)
        {
            json.WriteStartObject();
            json.WritePoint(tradeOff.Instance, new TradeOffPoint(solution.Schedule, solution.Score));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void PrintFront()
    {
        var unit = tradeOff.Instance.TimeUnit.Symbol();
        string[] header =
        [
            "No.",
            $"Makespan ({unit})",
            "Carbon (kg)",
            "Avoidable (kg)",
            "Factories used",
            Trade.TimeHeading,
            Trade.CarbonHeading,
            "",
        ];
        var marksColumn = header.Length - 1;
        StandardOutput.PrintTable(header, tradeOff.Points.Select(Row), textColumn: marksColumn);
    }

    private string[] Row(TradeOffPoint point, int index) =>
        [
            $"{index + 1}",
            $"{tradeOff.Instance.ToTime(point.Score.Makespan)}",
            $"{tradeOff.Instance.TotalCarbon(point.Score.AvoidableCarbon):0.000}",
            $"{point.Score.AvoidableCarbon:0.000}",
            $"{point.FactoriesUsed}",
            Trade.Percent(Trade.Of(tradeOff, index).TimeShare),
            Trade.Percent(Trade.Of(tradeOff, index).CarbonShare),
            string.Join(", ", tradeOff.Marks(index)),
        ];

    private void PrintChosen(int chosen, bool isRepeatable)
    {
        Console.WriteLine($"Chosen: no. {chosen + 1}. {Trade.Sentence(tradeOff, chosen)}".TrimEnd());
        if (chosen > 0)
        {
            Console.WriteLine(WayToFastest(isRepeatable));
        }

        var schedule = tradeOff.Points[chosen].Schedule;
        Console.WriteLine();
        SequenceReport.Print(tradeOff.Instance, schedule);
        if (schedule.Starts is not null)
        {
            Console.WriteLine("This schedule delays operations to save carbon; --out and --json give the start times.");
        }
    }

    // A search that the clock stopped may not find the same makespan again.
    private string WayToFastest(bool isRepeatable)
    {
        var fastest = Wording.Number(tradeOff.Instance.ToTime(tradeOff.Points[0].Score.Makespan));
        return isRepeatable
            ? $"For the fastest, use --max-makespan {fastest}."
            : $"For the fastest, use --objective makespan; or, with a plan, {PlanWording.FilesOf(0)}.";
    }

    private string Bounds()
    {
        var instance = tradeOff.Instance;
        var makespan = instance.ToTime(LowerBounds.Makespan(instance));
        var avoidable = LowerBounds.AvoidableCarbon(instance, tradeOff.Rules);
        return $"Lower bounds: makespan {makespan} {instance.TimeUnit.Symbol()}, "
            + $"carbon {instance.TotalCarbon(avoidable):0.000} kg ({avoidable:0.000} kg avoidable).";
    }
}
