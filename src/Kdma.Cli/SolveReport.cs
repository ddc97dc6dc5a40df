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
    public string Missed(FrontChoice choice, string? deadlineAsTyped)
    {
        const string SearchLonger = "A longer search (--time-limit) may find one.";
        var instance = tradeOff.Instance;
        var ticks = tradeOff.Points.Min(point => point.Score.Makespan);
        var fastest = instance.ToTime(ticks);
        if (!(fastest > choice.MaxMakespan))
        {
            var least = tradeOff.Clock.Length(tradeOff.Tardiness[0]);
            return $"no schedule that was found meets --max-tardiness {choice.MaxTardiness}; "
                + $"the most punctual has {least}. {SearchLonger}";
        }

        var bound = instance.ToTime(LowerBounds.Makespan(instance));
        var advice =
            choice.MaxMakespan < bound ? $"None can take less than {bound} with these factories." : SearchLonger;
        var done = tradeOff.Clock.HasDates ? $", until {tradeOff.Clock.End(ticks)}" : "";
        return $"no schedule that was found meets --max-makespan {deadlineAsTyped}; "
            + $"the fastest takes {fastest}{done}. {advice}";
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
        var columns = new FrontColumns(tradeOff).ForTerminal;
        var rows = tradeOff.Points.Select((_, point) => Array.ConvertAll(columns, column => column.Text(point)));
        StandardOutput.PrintTable([.. columns.Select(column => column.Heading)], rows, textColumn: columns.Length - 1);
    }

    private void PrintChosen(int chosen, bool isRepeatable)
    {
        var evaluation = tradeOff.Evaluate(chosen);
        Console.WriteLine($"Chosen: no. {chosen + 1}. {Trade.Sentence(tradeOff, chosen)}".TrimEnd());
        if (chosen > 0)
        {
            Console.WriteLine(Saving.Sentence(Saving.Of(tradeOff.Instance, tradeOff.Evaluate(0), evaluation)));
            Console.WriteLine(WayToFirst(isRepeatable));
        }

        var schedule = tradeOff.Points[chosen].Schedule;
        Console.WriteLine();
        LateJobsReport.Print(tradeOff.Instance, evaluation, tradeOff.Clock);
        SequenceReport.Print(tradeOff.Instance, schedule);
        if (schedule.Starts is not null)
        {
            Console.WriteLine("This schedule delays operations to save carbon; --out and --json give the start times.");
        }
    }

    // A search that the clock stopped may not find the same makespan again, nor may one that a deadline steers.
    private string WayToFirst(bool isRepeatable)
    {
        var first = tradeOff.Clock.Number(tradeOff.TimeOf(0));
        var limit = tradeOff.ByTardiness ? "--max-tardiness" : "--max-makespan";
        return tradeOff.ByTardiness || (isRepeatable && tradeOff.Instance.IsPlain)
            ? $"For the {tradeOff.FirstName}, use {limit} {first}."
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
