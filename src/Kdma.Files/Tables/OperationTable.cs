using Kdma.Files.Conditions;
using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>Reads a table with a row per operation, as planning systems export it.</summary>
internal sealed class OperationTable
{
    private readonly FramedTable table;
    private readonly OperationColumns columns;
    private readonly List<string> notes;
    private readonly string[] jobs;
    private readonly int? step;
    private readonly decimal?[] stepNumbers;
    private readonly int? power;
    private readonly SortedDictionary<int, RoleFinding> roles = [];

    // An order's first row, which may be its heading alone, holds what its other rows leave empty.
    private readonly Dictionary<string, Cell[]> firstRows = [];

    private OperationTable(FramedTable all, OperationColumns columns, List<string> notes)
    {
        this.columns = columns;
        this.notes = notes;
        var allJobs = OperationLayout.JobsIn(all.Frame, columns.Job);
        foreach (var row in all.AllRows)
        {
            firstRows.TryAdd(allJobs[row], all.Frame.Body[row]);
        }

        var others = OtherRows(all, allJobs);
        table = all.Without(others);
        jobs = [.. all.AllRows.Except(others.Keys).Select(row => allJobs[row])];
        RowRoles.NoteHidden(table, notes);
        RefuseErrors(all);
        step = StepColumn.Find(table, jobs, columns);
        stepNumbers = step is null ? [] : StepColumn.NumbersIn(table, step.Value);
        power = FindPower();
        AssignColumns();
    }

    private Frame Frame => table.Frame;

    /// <summary>A fault may come of a wrong guess at the columns, so it offers the other readings too.</summary>
    public static Shop Read(FramedTable table, OperationColumns columns, List<string> notes)
    {
        try
        {
            var unified = KeySpelling.Unify(table, columns.Job, columns.Machine);
            return new OperationTable(WithMachinesFilledIn(unified, columns, notes), columns, notes).Read();
        }
        catch (InputException fault) when (columns.Alternatives.Count > 0)
        {
            // The guess comes first, so that its fault is the one reported if no reading works.
            throw new DoubtException(fault, [columns.AsReading(table), .. columns.Alternatives]);
        }
        catch (DoubtException doubt) when (doubt.Readings.Any(reading => reading.Flag is "--route" or "--skip"))
        {
            throw new DoubtException(doubt.Doubt, [.. doubt.Readings, .. columns.Alternatives]);
        }
    }

    private Shop Read()
    {
        var rowsByJob = table.AllRows.GroupBy(row => jobs[row]).Select(InRouteOrder).ToList();
        var routes = rowsByJob.ConvertAll(RouteOf);
        var machines = OrderOfMachines(routes);
        var places = machines.Index().ToDictionary(machine => machine.Item, machine => machine.Index);
        decimal[][] Pivot(Func<int, decimal> valueOf)
        {
            var values = rowsByJob.ConvertAll(_ => new decimal[machines.Count]);
            foreach (var (job, rows) in rowsByJob.Index())
            {
                foreach (var row in rows)
                {
                    values[job][places[Frame.Body[row][columns.Machine].Text]] = valueOf(row);
                }
            }

            return [.. values];
        }

        foreach (var time in columns.Times)
        {
            OperationTimes.RefuseDays(table, time);
        }

        var cells = new TimeCells(table, columns.Times, notes);
        var pieces = Pieces.Find(table, columns.Times, With(PartRole.Quantity), notes);
        var mark = TimeCells.MarkOf(table, [.. columns.Times, .. new[] { pieces?.Column, power }.OfType<int>()]);
        decimal PiecesOf(int row, int column)
        {
            if (pieces is null)
            {
                return 1;
            }

            var own = Frame.Body[row][pieces.Column];
            var count = own.IsFilled ? own : firstRows[jobs[row]][pieces.Column];
            return pieces.Factor(row, column, count, table, mark);
        }

        Explain(routes, machines);
        return new Shop(
            Pivot(row => columns.Times.Sum(column => cells.Read(row, column, PiecesOf(row, column)))),
            $"{table.Grid.Format}, a row per operation"
        )
        {
            TimeUnit = cells.Unit,
            Columns = JobColumn.In(table, With, rowsByJob.ConvertAll(WithHeading)),
            JobNames = [.. routes.Select(route => JobTable.Name(route.Job))],
            MachineNames = [.. machines.Select(JobTable.Name)],
            Energy = new EnergyValues
            {
                ProcessingPower = power is { } kilowatts
                    ? Pivot(row => table.Source.Number(Frame.Body[row][kilowatts], Quantity.Power, mark))
                    : null,
            },
        };
    }

    // A list that is grouped by machine may name each on its first row only.
    private static FramedTable WithMachinesFilledIn(FramedTable table, OperationColumns columns, List<string> notes)
    {
        var frame = table.Frame;
        var named = frame.Column(columns.Machine).Count(cell => cell.IsFilled);
        var isGrouped =
            named * 2 <= table.Height
            && named == frame.DistinctCount(columns.Machine)
            && frame.Body[0][columns.Machine].IsFilled
            && frame.Column(columns.Job).All(cell => cell.IsFilled);
        if (!isGrouped)
        {
            return table;
        }

        var body = frame.Body.ConvertAll(row => row.ToArray());
        foreach (var (above, row) in body.Zip(body.Skip(1)).Where(pair => !pair.Second[columns.Machine].IsFilled))
        {
            row[columns.Machine] = above[columns.Machine] with { Line = row[columns.Machine].Line };
        }

        notes.Add($"Took an empty cell in {table.Describe(columns.Machine)} for the machine above it.");
        return new FramedTable(table.Grid, frame with { Body = body }, table.Rows, table.Options, table.Account);
    }

    // A row without a machine is an order's heading or its total, or else a fault.
    private SortedDictionary<int, RoleFinding> OtherRows(FramedTable all, string[] allJobs)
    {
        SortedDictionary<int, RoleFinding> others = [];
        var body = all.Frame.Body;
        var time = columns.Times[^1];
        var operations = all.AllRows.Where(row => body[row][columns.Machine].IsFilled).ToList();
        var sums = operations
            .GroupBy(row => allJobs[row])
            .ToDictionary(rows => rows.Key, rows => rows.Sum(row => all.Values[time][row]));
        foreach (var row in all.AllRows.Except(operations))
        {
            var value = all.Values[time][row];
            decimal?[] totals =
            [
                sums.GetValueOrDefault(allJobs[row]),
                sums.GetValueOrDefault(allJobs[Math.Max(row - 1, 0)]),
                sums.Values.Sum(),
            ];
            // "Order 4711" may stand over the rows of 4711.
            var isTitle =
                row + 1 < body.Count
                && sums.ContainsKey(allJobs[row + 1])
                && body[row].Label().Text.Split(' ', ':').Contains(allJobs[row + 1]);
            if (!body[row][time].IsFilled && (sums.ContainsKey(allJobs[row]) || isTitle))
            {
                others[row] = new RoleFinding(PartRole.Headings, "it has neither machine nor time");
            }
            else if (
                value is not null
                && totals.Any(total => total is not null && Totals.AreClose(value.Value, total.Value))
            )
            {
                others[row] = new RoleFinding(PartRole.Total, "the sum of operations");
            }
            else
            {
                var skip = new Reading(
                    "--skip",
                    $"{all.RowNumber(row)}",
                    $"line {all.DescribeRow(row)} is no operation"
                );
                throw new DoubtException(
                    all.Source.Error(body[row][columns.Machine], "this operation has no machine"),
                    [skip]
                );
            }
        }

        return others;
    }

    private List<int> With(PartRole role) => [.. roles.Keys.Where(column => roles[column].Role == role)];

    /// <summary>A job's operations, after the row that heads them if there is one.</summary>
    private Cell[][] WithHeading(List<int> rows)
    {
        Cell[][] own = [.. rows.Select(row => Frame.Body[row])];
        var first = firstRows[jobs[rows[0]]];
        return own.Contains(first) ? own : [first, .. own];
    }

    private IEnumerable<int> Unnamed() => table.AllColumns.Except([columns.Job, columns.Machine, .. columns.Times]);

    // Every failed lookup would pass for the same job or machine.
    private void RefuseErrors(FramedTable all)
    {
        var names = all.Frame.Column(columns.Job).Concat(Frame.Column(columns.Machine));
        foreach (
            var cell in names.Where(cell =>
                cell.Kind is CellKind.Error or CellKind.FormulaWithoutValue or CellKind.Dash
            )
        )
        {
            var what = cell.Column == Frame.Body[0][columns.Job].Column ? "job" : "machine";
            var isFormula = cell.Kind == CellKind.FormulaWithoutValue;
            var cause = isFormula
                ? $"the {what} is a formula without a saved value; open the workbook, and save it again"
                : $"{Wording.Quote(cell.Text)} names no {what}; repair the cell, or leave the line out with --skip";
            throw table.Source.Error(cell, cause);
        }
    }

    private int? FindPower()
    {
        bool SaysPower(int column) =>
            Vocabulary.IsPower(Frame.Heading(column)) || Frame.DetailsOf(column).Any(Vocabulary.IsPower);
        return Unnamed().Where(SaysPower).ToList() is [var only] ? only : null;
    }

    private void AssignColumns()
    {
        foreach (var column in Unnamed())
        {
            roles[column] = PlainColumns.RoleOf(table, column)
                ?? new(PartRole.Unused, "not the job, the machine or the time");
        }

        void Assign(int? column, PartRole role, string reason)
        {
            if (column is not null)
            {
                roles[column.Value] = new RoleFinding(role, reason);
            }
        }

        var named = table.Options.Operations is null ? null : "named by --operations";
        Assign(power, PartRole.Power, "its heading says power");
        Assign(step, PartRole.Steps, "it numbers the operations of each job");
        Assign(Selection.Column(table, "--quantity", table.Options.Quantity), PartRole.Quantity, "named by --quantity");
        foreach (var (flag, name, role) in JobColumn.Given(table.Options))
        {
            Assign(Selection.Column(table, flag, name), role, $"named by {flag}");
        }

        Assign(columns.Job, PartRole.JobNames, named ?? "each comes once with each of its machines");
        Assign(columns.Machine, PartRole.MachineNames, named ?? "each comes once with each of its jobs");
        foreach (var time in columns.Times)
        {
            Assign(time, PartRole.Times, named ?? "numbers that belong to each operation");
        }

        foreach (var (column, finding) in roles)
        {
            table.Record(column, finding);
        }

        var lines = Wording.List(Selection.Ranges(table.AllRows.Select(table.RowNumber)));
        table.Account.Add("line", lines, new(PartRole.Operations, "each has a job, a machine and a time"), []);
    }

    private List<int> InRouteOrder(IEnumerable<int> rows)
    {
        if (step is not { } column)
        {
            return [.. rows];
        }

        decimal StepOf(int row) =>
            stepNumbers[row] ?? throw table.Source.Error(Frame.Body[row][column], "the step is not a number");
        var ordered = rows.OrderBy(StepOf).ToList();
        foreach (var (first, second) in ordered.Zip(ordered.Skip(1)))
        {
            if (StepOf(first) == StepOf(second) && column != columns.Machine)
            {
                var cause =
                    $"{Wording.Quote(jobs[first])} has the step {Wording.Number(StepOf(first))} twice; "
                    + "these may be alternatives, of which a flow shop has none";
                throw table.Source.Error(Frame.Body[second][column], cause);
            }
        }

        return ordered;
    }

    private Route RouteOf(List<int> rows)
    {
        var job = jobs[rows[0]];
        if (job == "")
        {
            throw table.Source.Error(Frame.Body[rows[0]][columns.Job], "this operation has no job");
        }

        var visits = rows.ConvertAll(row => Frame.Body[row][columns.Machine]);
        HashSet<string> visited = [];
        foreach (var visit in visits)
        {
            if (!visited.Add(visit.Text))
            {
                var cause =
                    $"{Wording.Quote(job)} visits {Wording.Quote(visit.Text)} twice, "
                    + "but in a flow shop a job passes each machine once";
                throw table.Source.Error(visit, cause);
            }
        }

        return new Route(job, visits);
    }

    private List<string> OrderOfMachines(List<Route> routes)
    {
        var machineCount = Frame.DistinctCount(columns.Machine);
        if (routes.Count > Limits.Jobs || machineCount > Limits.Machines)
        {
            throw Grid.TooLarge(table.Source, 0);
        }

        var all = new MachineOrder(routes, table.Source, haveSteps: step is not null);
        if (table.Options.Route is { } given)
        {
            return all.Given(given);
        }

        var order = all.Common(StepsOfMachines());
        if (step is null && table.Options.Step is null && OperationLayout.AreScattered(jobs))
        {
            all.DoubtAlphabetical(order);
        }

        return order;
    }

    // Null unless each machine has a step number of its own, the same in all routes.
    private Dictionary<string, decimal>? StepsOfMachines()
    {
        if (step is not { } column)
        {
            return null;
        }

        var pairs = table
            .AllRows.Select(row => KeyValuePair.Create(Frame.Body[row][columns.Machine].Text, stepNumbers[row] ?? 0))
            .Distinct()
            .ToList();
        var isOneToOne =
            pairs.DistinctBy(pair => pair.Key).Count() == pairs.Count
            && pairs.DistinctBy(pair => pair.Value).Count() == pairs.Count;
        return isOneToOne ? pairs.ToDictionary() : null;
    }

    private void Explain(List<Route> routes, List<string> machines)
    {
        var ownOrder = step is { } column ? table.Describe(column) : "the rows";
        var order = table.Options.Route is null ? ownOrder : "--route";
        notes.Add(
            $"Took {table.Describe(columns.Job)} for the job, {table.Describe(columns.Machine)} for the machine and "
                + $"{string.Join(" plus ", columns.Times.Select(table.Describe))} for the time."
        );
        notes.Add($"Machines, in the order of {order}: {Wording.List(machines.Select(Wording.Quote))}.");
        var skipping = routes.Count(route => route.Visits.Count < machines.Count);
        if (skipping > 0)
        {
            notes.Add(
                $"A machine is skipped by {Wording.Count(skipping, "job")}, and the time there is 0. "
                    + "Such a job still keeps its place in that machine's queue."
            );
        }
    }
}
