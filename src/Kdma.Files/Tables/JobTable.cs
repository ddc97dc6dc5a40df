using System.Text;
using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>Reads a table with a number per job and machine.</summary>
internal static class JobTable
{
    public static Shop Read(Grid grid, Quantity quantity, ReadOptions options, List<string> notes)
    {
        var source = grid.Source;
        var frame = Framing.Find(grid, options.Header, notes);
        var rows = options.Rows ?? Orientation.Of(frame);
        Func<Cell, int> position = rows == RowsAre.Jobs ? cell => cell.Column : cell => cell.Line;
        frame = rows == RowsAre.Jobs ? frame : frame.Transposed();

        var likelyMark = options.DecimalMark
            ?? CellNumbers.MarkOf(frame.Body.SelectMany(row => row), grid.UsualMark)
            ?? DecimalMark.Point;
        frame = Totals.DropRows(frame, likelyMark, notes);
        var roles = options.Machines is { } names
            ? ColumnRoles.Named(frame, names, position, source)
            : ColumnRoles.Infer(frame, source, likelyMark);
        CheckLimits(frame, roles, rows, source);

        var mark = options.DecimalMark
            ?? CellNumbers.MarkOf(roles.Machines.Concat(roles.Power).SelectMany(frame.Column), grid.UsualMark);
        decimal[][] Values(List<int> columns, Quantity kind) =>
            [.. frame.Body.Select(row => columns.Select(column => source.Number(row[column], kind, mark)).ToArray())];

        var shop = new Shop(
            Values(roles.Machines, quantity),
            $"{grid.Format}, a row per {(rows == RowsAre.Jobs ? "job" : "machine")}"
        )
        {
            JobNames = roles.Label is { } label ? Names(frame.Column(label)) : null,
            MachineNames = frame.Header is { } header ? Names(roles.Machines.Select(column => header[column])) : null,
            Energy = new EnergyValues
            {
                ProcessingPower = roles.Power.Count > 0 ? Values(roles.Power, Quantity.Power) : null,
            },
        };

        notes.AddRange(Explain(frame, roles, rows == RowsAre.Jobs ? "column" : "row", position));
        if (
            quantity == Quantity.Time
            && options.TimeUnit is null
            && MentionedUnit(grid, frame) is { } unit and not TimeUnit.Hours
        )
        {
            notes.Add(
                $"The headings mention '{unit.Symbol()}'; "
                    + $"if that is the unit of the times, give --time-unit {unit.Symbol()}."
            );
        }

        return shop;
    }

    private static IEnumerable<string> Explain(Frame frame, ColumnRoles roles, string across, Func<Cell, int> position)
    {
        string List(IEnumerable<int> columns) =>
            Wording.List(columns.Select(column => ColumnRoles.Describe(frame, column, position)));
        if (frame.Header is not null)
        {
            var order = Vocabulary.AreShuffled([.. roles.Machines.Select(frame.Heading)])
                ? "the file's order, not that of their numbers"
                : "order";
            yield return $"Machines, in {order}: {List(roles.Machines)}. Choose others with --machines.";
        }

        if (roles.Label is { } label && !Vocabulary.HeadsJobs(frame.Heading(label)))
        {
            yield return $"Took {across} {List([label])} for the jobs' names; if it holds times, give --machines.";
        }

        if (roles.Power.Count > 0)
        {
            yield return $"Took {List(roles.Power)} for processing power in kW.";
        }

        if (roles.Ignored(frame).Any())
        {
            yield return $"Ignored {across} {List(roles.Ignored(frame))}: not taken for a machine.";
        }
    }

    private static void CheckLimits(Frame frame, ColumnRoles roles, RowsAre rows, Source source)
    {
        if (frame.Body.Count > Limits.Jobs)
        {
            throw source.Error(
                frame.Body[Limits.Jobs][0],
                $"there are {frame.Body.Count} jobs, more than the limit of {Limits.Jobs}"
            );
        }

        if (roles.Machines.Count > Limits.Machines)
        {
            var hint = rows == RowsAre.Jobs ? "; if each row is a machine, give --rows machines" : "";
            throw source.Error(
                frame.Body[0][roles.Machines[Limits.Machines]],
                $"there are {roles.Machines.Count} machines, more than the limit of {Limits.Machines}{hint}"
            );
        }
    }

    // macOS stores accents as separate characters.
    public static string[] Names(IEnumerable<Cell> cells) =>
        [
            .. cells.Select(
                (cell, index) =>
                    cell.Text == "" ? $"{index + 1}" : Wording.Printable(cell.Text).Normalize(NormalizationForm.FormC)
            ),
        ];

    private static TimeUnit? MentionedUnit(Grid grid, Frame frame) =>
        grid
            .Rows.TakeWhile(row => row[0].Line < frame.Body[0][^1].Line)
            .SelectMany(row => row)
            .SelectMany(cell => cell.Text.Split([' ', '(', ')', '[', ']', '_', ','], 20))
            .Select(TimeUnits.Parse)
            .FirstOrDefault(unit => unit is not null);
}
