using System.CommandLine;
using Kdma.Files;
using Kdma.Files.Output;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Cli;

internal sealed class EvaluateCommand : Command
{
    private readonly ShopFlags shop = new();
    private readonly Option<string?> schedule = Flags.Text(
        "--schedule",
        "JOBS|FILE",
        "Jobs by their row, from 1, with a bar between factories; or a schedule file (JSON or CSV)."
    );
    private readonly Option<int?> point = Flags.Number(
        "--point",
        "N",
        "Which schedule of a JSON file that holds a front.",
        1,
        int.MaxValue
    );
    private readonly Option<string?> output = Flags.Text(
        "--out",
        "DIR",
        "Write the timetable, the Gantt charts, a workbook and a page there."
    );
    private readonly Option<bool> json = Flags.Json();
    private readonly Terminal terminal;

    public EvaluateCommand(Terminal terminal)
        : base("evaluate", "Check a schedule, and give its makespan and carbon.")
    {
        this.terminal = terminal;
        schedule.Required = true;
        this.AddAll(schedule, point, output, json);
        shop.AddTo(this);
        SetAction(Run);
    }

    private static bool NamesFile(string value)
    {
        var looksLikePath = value.AsSpan().ContainsAny("./\\") && !value.Contains('|');
        return value == "-" || File.Exists(value) || looksLikePath;
    }

    private static string[][] Row(bool applies, params string[] cells) => applies ? [cells] : [];

    private static void Print(Instance instance, Evaluation evaluation, PlanClock clock) =>
        StandardOutput.PrintTable(
            ["Figure", "Value"],
            [
                [$"Makespan ({instance.TimeUnit.Symbol()})", $"{evaluation.Makespan}"],
                .. Row(clock.HasDates, "Done by", clock.End(evaluation.Score.Makespan)),
                .. Row(instance.HasDueDates, clock.Heading("Tardiness"), $"{evaluation.Tardiness}"),
                ["Carbon (kg)", $"{evaluation.Carbon:0.000}"],
                ["  processing", $"{evaluation.Processing:0.000}"],
                ["  auxiliary", $"{evaluation.Auxiliary:0.000}"],
                ["  idle", $"{evaluation.Idle:0.000}"],
                ["  switching", $"{evaluation.Switching:0.000}"],
                ["Avoidable carbon (kg)", $"{evaluation.Score.AvoidableCarbon:0.000}"],
                ["Switches", $"{evaluation.Switches}"],
            ],
            textColumn: 0
        );

    private Schedule ReadSchedule(string given, Instance instance, ParseResult parsed)
    {
        var number = parsed.GetValue(point);
        if (NamesFile(given))
        {
            return ScheduleReader.Read(TextFlags.Load(given), instance, number, shop.TextOptions(parsed));
        }

        if (number > 1)
        {
            terminal.Note("Ignored --point: it applies only to a front in JSON.");
        }

        return ScheduleReader.Parse(given, instance, "--schedule");
    }

    private void Run(ParseResult parsed)
    {
        var loaded = shop.Load(parsed, terminal);
        var rules = shop.Rules(parsed);
        var given = parsed.GetValue(schedule)!;
        var read = ReadSchedule(given, loaded.Instance, parsed);
        var makespan = loaded.ExtendGrid is null
            ? (decimal?)null
            : ReferenceEvaluator.Evaluate(loaded.Instance, read).Makespan;
        var instance = ShopFlags.Until(loaded, makespan, terminal).Instance;
        var clock = new PlanClock(instance, loaded.Calendar);
        var folder = OutputFolder.Prepare(parsed.GetValue(output), [given, .. shop.Inputs(parsed)], terminal);
        var evaluation = ReferenceEvaluator.Evaluate(instance, read, rules);
        if (parsed.GetValue(json))
        {
            SequenceReport.NoteRows(instance, terminal);
            StandardOutput.PrintJson(writer =>
            {
                writer.WriteScore(evaluation);
                writer.WriteLateJobs(instance, evaluation);
            });
        }
        else
        {
            Print(instance, evaluation, clock);
            Console.WriteLine();
            LateJobsReport.Print(instance, evaluation, clock);
            SequenceReport.Print(instance, read);
        }

        var only = new TradeOffPoint(read, evaluation.Score);
        folder?.Write(
            new TradeOff(instance, rules, [only]) { AssumedEnergy = loaded.AssumedEnergy, Calendar = loaded.Calendar }
        );
    }
}
