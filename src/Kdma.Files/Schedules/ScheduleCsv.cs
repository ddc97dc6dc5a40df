using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Schedules;

/// <summary>Reads a row per operation (job, factory, machine, start and optionally end), or a row per job (job and factory) in order.</summary>
internal static class ScheduleCsv
{
    private static readonly Quantity Start = new("start", Limits.TotalTicks),
        End = new("end", 2m * Limits.TotalTicks);

    public static Schedule Read(Source source, string text, Instance instance, ReadOptions options)
    {
        var table = new NamedColumns(source, text, options, "job", "factory");
        var (jobAt, factoryAt, machineAt, startAt, endAt) = (
            table.Place("job"),
            table.Place("factory"),
            table.Place("machine"),
            table.Place("start"),
            table.Place("end")
        );
        Blame At(Cell cell)
        {
            var (line, column) = (cell.Line, cell.Column);
            return cause => new InputException(source.File, line, column, cause);
        }

        int Index(Cell cell, IReadOnlyList<string> names, string what) =>
            ScheduleDraft.Index(
                cell.IsNumber ? cell.Whole : names.TakeWhile(name => name != cell.Text).Count() + 1,
                cell.Text,
                names.Count,
                what,
                At(cell)
            );

        if (machineAt < 0 != startAt < 0)
        {
            throw source.Error(table.End, "the columns machine and start go together; one of them is missing");
        }

        var draft = new ScheduleDraft(instance);
        foreach (var row in table.Rows())
        {
            var (jobCell, factoryCell) = (Grid.At(row, jobAt), Grid.At(row, factoryAt));
            var job = Index(jobCell, instance.JobNames, "job");
            var factory = ScheduleDraft.Index(
                factoryCell.Whole,
                factoryCell.Text,
                instance.Factories,
                "factory",
                At(factoryCell)
            );
            if (startAt < 0 || draft.FactoryOf(job) != factory)
            {
                draft.Append(job, factory, At(jobCell));
            }

            if (startAt >= 0)
            {
                var machine = Index(Grid.At(row, machineAt), instance.MachineNames, "machine");
                var start = source.Number(Grid.At(row, startAt), Start, table.Mark);
                draft.SetStart(job, machine, start, At(row[startAt]));
                var end = decimal.Round(start, Limits.TimeDecimals) + instance.ToTime(instance.Ticks(job, machine));
                if (
                    endAt >= 0
                    && decimal.Round(source.Number(Grid.At(row, endAt), End, table.Mark), Limits.TimeDecimals) != end
                )
                {
                    throw source.Error(
                        row[endAt],
                        $"from that start, job {job + 1} ends on machine {machine + 1} at {Wording.Number(end)}, not {row[endAt].Text}"
                    );
                }
            }
        }

        draft.SortByStart();
        return draft.Finish(At(table.End));
    }
}
