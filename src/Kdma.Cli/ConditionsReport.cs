using Kdma.Files;
using Kdma.Files.Calendar;
using Kdma.Files.Output;
using Kdma.Scheduling;

namespace Kdma.Cli;

/// <summary>What <c>kdma check</c> prints of a real shop's conditions. A part that it lacks prints nothing.</summary>
internal sealed class ConditionsReport(LoadedInstance loaded)
{
    private readonly Instance instance = loaded.Instance;
    private readonly PlanClock clock = new(loaded.Instance, loaded.Calendar);

    /// <param name="jobs">Those to show; null stands for those that are left out.</param>
    public void Print(List<int?> jobs)
    {
        PrintJobs(jobs);
        PrintSetups();
        PrintGrid();
    }

    private static void PrintTable(string[] header, IEnumerable<string[]> rows)
    {
        StandardOutput.PrintTable(header, rows, textColumn: 0);
        Console.WriteLine();
    }

    private static string Range(IEnumerable<decimal> values) => new ValueRange(values.Min(), values.Max()).ToString();

    private void PrintJobs(List<int?> jobs)
    {
        var conditions = instance.Conditions;
        List<(string Heading, Func<int, string> Cell)> columns = [("Job", job => instance.JobNames[job])];
        if (conditions.ReleaseTimes is not null)
        {
            columns.Add((clock.Heading("Release"), job => WithDate(instance.ReleaseTicks(job), isEnd: false)));
        }

        if (conditions.DueDates is not null)
        {
            columns.Add(
                (clock.Heading("Due"), job => instance.DueTicks(job) is { } due ? WithDate(due, isEnd: true) : "none")
            );
        }

        if (conditions.Families is { } families)
        {
            columns.Add(("Family", job => loaded.FamilyNames?[families[job]] ?? $"{families[job] + 1}"));
        }

        if (columns.Count > 1)
        {
            string[] Row(int? job) =>
                [.. columns.Select(column => job is null ? CheckReport.Gap : column.Cell(job.Value))];
            PrintTable([.. columns.Select(column => column.Heading)], jobs.Select(Row));
        }
    }

    // The date is that of the working time, so one that falls between shifts shows the nearest shift's edge.
    private string WithDate(long ticks, bool isEnd)
    {
        if (loaded.Calendar?.Holds(clock.Seconds(ticks)) != true)
        {
            return clock.Number(ticks);
        }

        var time = isEnd ? clock.EndTime(ticks) : clock.StartTime(ticks);
        return $"{clock.Number(ticks)} = {ClockText.Moment(time.LocalDateTime)}";
    }

    private void PrintSetups()
    {
        if (instance.Conditions.SetupTimes is not { } matrices)
        {
            return;
        }

        var between = Wording.Count(matrices[0].Count, "family", "families");
        string[] Row(IReadOnlyList<IReadOnlyList<decimal>> matrix, int machine) =>
            [
                matrices.Count == 1 ? "all machines" : instance.MachineNames[machine],
                instance.Conditions.Families is null ? Wording.Count(instance.Jobs, "job") : between,
                Range(matrix.SelectMany(row => row)),
            ];

        PrintTable(["Setups", "Between", clock.Heading("Time")], matrices.Select(Row));
    }

    private void PrintGrid()
    {
        if (instance.Conditions is not { GridEmission: { } series, GridStep: { } step })
        {
            return;
        }

        string[] Row(IReadOnlyList<decimal> values, int factory) =>
            [
                series.Count == 1 ? "all factories" : $"factory {factory + 1}",
                $"{values.Count}",
                Wording.Number(step),
                Wording.Number(values[0]),
                Range(values),
            ];

        PrintTable(["Grid", "Values", clock.Heading("Step"), "First (kg/kWh)", "Range (kg/kWh)"], series.Select(Row));
    }
}
