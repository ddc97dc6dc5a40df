using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Schedules;

/// <summary>
/// Reads a row per operation (job, factory, machine, start and optionally end), or a row per job (job and factory) in
/// order.
/// </summary>
internal sealed class ScheduleCsv
{
    private static readonly Quantity Start = new("start", Limits.TotalTicks);
    private static readonly Quantity End = new("end", 2m * Limits.TotalTicks);

    private readonly Source source;
    private readonly Instance instance;
    private readonly NamedColumns table;
    private readonly ScheduleDraft draft;

    // The places of the columns; -1 for one that the table lacks.
    private readonly int jobAt;
    private readonly int factoryAt;
    private readonly int machineAt;
    private readonly int startAt;
    private readonly int endAt;

    private ScheduleCsv(Source source, NamedColumns table, Instance instance)
    {
        this.source = source;
        this.table = table;
        this.instance = instance;
        draft = new ScheduleDraft(instance);
        jobAt = table.Place("job");
        factoryAt = table.Place("factory");
        machineAt = table.Place("machine");
        startAt = table.Place("start");
        endAt = table.Place("end");
    }

    private bool HasStarts => startAt >= 0;

    public static Schedule Read(Source source, string text, Instance instance, ReadOptions options)
    {
        var table = new NamedColumns(source, text, options, ["job", "factory"], [Start.Name, End.Name]);
        return new ScheduleCsv(source, table, instance).ReadRows();
    }

    private Schedule ReadRows()
    {
        var hasMachines = machineAt >= 0;
        if (hasMachines != HasStarts)
        {
            throw source.Error(table.End, "the columns machine and start go together; one of them is missing");
        }

        foreach (var row in table.Rows())
        {
            var job = ReadJob(row);
            if (HasStarts)
            {
                ReadOperation(row, job);
            }
        }

        draft.SortByStart();
        return draft.Finish(At(table.End));
    }

    private int ReadJob(Cell[] row)
    {
        var jobCell = Grid.At(row, jobAt);
        var job = IndexByNumberOrName(jobCell, instance.JobNames, "job");
        var factoryCell = Grid.At(row, factoryAt);
        var factory = ScheduleDraft.Index(
            factoryCell.Whole,
            factoryCell.Text,
            instance.Factories,
            "factory",
            At(factoryCell)
        );

        var isFurtherOperation = HasStarts && draft.FactoryOf(job) == factory;
        if (!isFurtherOperation)
        {
            draft.Append(job, factory, At(jobCell));
        }

        return job;
    }

    private void ReadOperation(Cell[] row, int job)
    {
        var machine = IndexByNumberOrName(Grid.At(row, machineAt), instance.MachineNames, "machine");
        var startCell = Grid.At(row, startAt);
        var start = source.Number(startCell, Start, table.Mark);
        draft.SetStart(job, machine, start, At(startCell));
        if (endAt >= 0)
        {
            CheckEnd(Grid.At(row, endAt), job, machine, start);
        }
    }

    private void CheckEnd(Cell cell, int job, int machine, decimal start)
    {
        var end = decimal.Round(start, Limits.TimeDecimals) + instance.ToTime(instance.Ticks(job, machine));
        var written = decimal.Round(source.Number(cell, End, table.Mark), Limits.TimeDecimals);
        if (written != end)
        {
            throw source.Error(
                cell,
                $"from that start, job {job + 1} ends on machine {machine + 1} "
                    + $"at {Wording.Number(end)}, not {cell.Text}"
            );
        }
    }

    private int IndexByNumberOrName(Cell cell, IReadOnlyList<string> names, string what)
    {
        // An unknown name gets the number after the last, which is refused.
        var number = cell.IsNumber ? cell.Whole : names.TakeWhile(name => name != cell.Text).Count() + 1;
        return ScheduleDraft.Index(number, cell.Text, names.Count, what, At(cell));
    }

    // The draft keeps one of these per operation, so it holds the cell's place and not its text.
    private ErrorAt At(Cell cell)
    {
        var line = cell.Line;
        var column = cell.Column;
        return cause => new InputException(source.File, line, column, cause);
    }
}
