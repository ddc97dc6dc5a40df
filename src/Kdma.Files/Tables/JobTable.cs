using System.Text;
using Kdma.Files.Conditions;
using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>Reads a table with a number per job and machine, once it is turned so that a job is a row.</summary>
internal static class JobTable
{
    public static Shop ReadTimes(FramedTable all, List<string> notes)
    {
        var rows = RowRoles.Assign(all, notes);
        var table = rows.Jobs;
        var columns = new ColumnRoles(table, rows.Summaries);
        CheckLimits(table, columns);
        new RowEvidence(rows, columns).Check();
        var places = Wording.List(Selection.Ranges(table.AllRows.Select(table.RowNumber)));
        table.Account.Add(
            table.RowWord,
            places,
            new(PartRole.Jobs, "times, with nothing to set them off from the others"),
            []
        );
        notes.AddRange(Explain(table, columns));

        DoubtDays(table, columns.Machines);
        var cells = new TimeCells(table, columns.Machines, notes);
        var pieces = Pieces.Find(table, columns.Machines, columns.With(PartRole.Quantity), notes);
        var mark = TimeCells.MarkOf(
            table,
            [.. columns.Machines, .. columns.Power, .. new[] { pieces?.Column }.OfType<int>()]
        );
        decimal Time(int row, int column)
        {
            var factor = pieces?.Factor(row, column, table.Frame.Body[row][pieces.Column], table, mark);
            return cells.Read(row, column, factor ?? 1);
        }

        decimal[][] times =
        [
            .. table.AllRows.Select(row => columns.Machines.Select(column => Time(row, column)).ToArray()),
        ];
        var power = columns.Power.Count > 0 ? PowerIn(table, table.Frame.Body, columns.Power, mark) : null;
        if (rows.Power is { } powerRow)
        {
            var markOfRow = table.Options.DecimalMark ?? CellNumbers.MarkOf(powerRow, mark);
            power ??= PowerIn(table, [powerRow], columns.Machines, markOfRow);
        }

        return Named(times, table, columns) with
        {
            TimeUnit = cells.Unit,
            Columns = JobColumn.In(table, columns.With, table.Frame.Body.ConvertAll(row => new[] { row })),
            Energy = new() { ProcessingPower = power },
        };
    }

    public static Shop ReadPower(FramedTable all)
    {
        var table = RowRoles.Assign(all, []).Jobs;
        var columns = new ColumnRoles(table, summaries: []);
        CheckLimits(table, columns);
        var mark = TimeCells.MarkOf(table, columns.Machines);
        return Named(PowerIn(table, table.Frame.Body, columns.Machines, mark), table, columns);
    }

    public static string[] Names(IEnumerable<Cell> cells) =>
        [.. cells.Select((cell, index) => cell.Text == "" ? $"{index + 1}" : Name(cell.Text))];

    // macOS stores accents as separate characters.
    public static string Name(string text) => Wording.Printable(text).Normalize(NormalizationForm.FormC);

    // A dash is the power of a machine that the job skips.
    private static decimal[][] PowerIn(FramedTable table, List<Cell[]> rows, List<int> columns, DecimalMark? mark)
    {
        decimal Power(Cell cell) => cell.Kind == CellKind.Dash ? 0 : table.Source.Number(cell, Quantity.Power, mark);
        return [.. rows.Select(row => columns.Select(column => Power(row[column])).ToArray())];
    }

    private static Shop Named(decimal[][] values, FramedTable table, ColumnRoles columns) =>
        new(values, $"{table.Grid.Format}, a row per {(table.Rows == RowsAre.Jobs ? "job" : "machine")}")
        {
            JobNames = columns.Label is { } label ? Names(table.Frame.Column(label)) : null,
            MachineNames = table.Frame.Header is null ? null : Names(columns.Machines.Select(table.Top)),
        };

    private static IEnumerable<string> Explain(FramedTable table, ColumnRoles columns)
    {
        var frame = table.Frame;
        if (frame.Header is not null)
        {
            var areShuffled =
                table.Options.Machines is null && Vocabulary.AreShuffled([.. columns.Machines.Select(frame.Heading)]);
            var order = areShuffled ? "the file's order, not that of their numbers" : "order";
            yield return $"Machines, in {order}: {table.Describe(columns.Machines)}. Choose others with --machines.";
        }

        if (columns.Label is { } label && table.Options.JobNames is null && !Vocabulary.HeadsJobs(frame.Heading(label)))
        {
            var advice = frame.IsMostlyText(label) ? "" : "; if it holds times, name it in --machines";
            yield return $"Took {table.ColumnWord} {table.Describe(label)} for the jobs' names{advice}.";
        }

        if (columns.Power.Count > 0)
        {
            yield return $"Took {table.Describe(columns.Power)} for processing power in kW.";
        }
    }

    // Taken for hours, days give the right order of jobs but a fraction of the carbon.
    private static void DoubtDays(FramedTable table, List<int> machines)
    {
        var areDays = machines.TrueForAll(column => UnitWords.HeadsDays(table.Frame.Heading(column)));
        if (areDays && table.Options.TimeUnit is null)
        {
            var cause = "the times count days, and a day may be 24 hours or a shift; write them in hours";
            throw new DoubtException(
                table.Source.Error(table.Top(machines[0]), cause),
                [new("--time-unit", "h", "each day stands for an hour, which understates the carbon")]
            );
        }
    }

    private static void CheckLimits(FramedTable table, ColumnRoles columns)
    {
        var body = table.Frame.Body;
        if (body.Count > Limits.Jobs)
        {
            throw table.Source.Error(
                body[Limits.Jobs][0],
                $"there are {body.Count} jobs, more than the limit of {Limits.Jobs}"
            );
        }

        var machines = columns.Machines;
        if (machines.Count > Limits.Machines)
        {
            var cause = $"there are {machines.Count} machines, more than the limit of {Limits.Machines}";
            throw new DoubtException(
                table.Source.Error(body[0][machines[Limits.Machines]], cause),
                [Orientation.RowPerMachine]
            );
        }
    }
}
