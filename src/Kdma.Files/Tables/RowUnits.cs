using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>What the table says of each time's unit: in a column of units, else in the time's heading.</summary>
internal sealed class RowUnits
{
    private readonly FramedTable table;
    private readonly List<int> times;
    private readonly List<int> unitColumns;
    private readonly Dictionary<int, StatedUnit[]> stated;

    /// <param name="table">The rows of jobs or operations.</param>
    /// <param name="times">Its columns of times.</param>
    public RowUnits(FramedTable table, List<int> times)
    {
        this.table = table;
        this.times = times;
        unitColumns = [.. UnitColumn.All(table).Except(times)];
        stated = times.ToDictionary(time => time, ReadUnits);
    }

    private Frame Frame => table.Frame;

    public StatedUnit At(int row, int time) => stated[time][row];

    /// <summary>The different things that are said of a column's times.</summary>
    public List<StatedUnit> Of(int time) => [.. stated[time].Distinct()];

    private StatedUnit[] ReadUnits(int time)
    {
        var headed = StatedUnit.Of(Frame, time);
        if (ColumnFor(time, headed) is not { } column)
        {
            return [.. table.AllRows.Select(_ => headed)];
        }

        DoubtUncertain(column);
        StatedUnit UnitIn(Cell[] row)
        {
            var needsUnit = row[time].Kind != CellKind.Dash && row[time].Whole != 0;
            if (!needsUnit || !row[column].IsFilled)
            {
                return headed;
            }

            var own = UnitColumn.Read(row[column], table.Source);
            if (headed.Unit is not null && headed.Unit != own.Unit && table.Options.UnitColumn is null)
            {
                throw Doubt(column, $"{table.Describe(time)} and {table.Describe(column)} give different units");
            }

            return own.Per is null ? headed with { Unit = own.Unit } : own;
        }

        return [.. Frame.Body.Select(UnitIn)];
    }

    private int? ColumnFor(int time, StatedUnit headed)
    {
        if (unitColumns.Count == 0)
        {
            return null;
        }

        if (table.Options.UnitColumn is not null)
        {
            return unitColumns[0];
        }

        // As "Run Time Unit" does for "Run Time".
        var heading = Frame.Heading(time);
        bool Repeats(int column) =>
            heading.Length > 2 && Frame.Heading(column).Contains(heading, StringComparison.OrdinalIgnoreCase);
        if (unitColumns.FindAll(Repeats) is [var named])
        {
            return named;
        }

        var beside = UnitsStandFirst() ? time - 1 : time + 1;
        if (unitColumns.Contains(beside))
        {
            return beside;
        }

        // A column amid the times belongs to one of them, and a heading says more than a distant column.
        var shared = unitColumns.FindAll(column => column < times.Min() || column > times.Max());
        if (headed.Unit is not null || shared.Count == 0)
        {
            return null;
        }

        if (unitColumns.Count > 1 && !unitColumns.TrueForAll(column => SayTheSame(column, shared[0])))
        {
            throw new DoubtException(
                table.Source.Error(
                    table.Top(time),
                    $"it is not clear which column gives the unit of {table.Describe(time)}"
                ),
                [.. unitColumns.Select(AsReading), UnitColumn.None]
            );
        }

        return shared[0];
    }

    private bool UnitsStandFirst()
    {
        bool HoldsNumbers(int column) => column < Frame.Width && !Frame.IsMostlyText(column);
        var precedeTimes = times.TrueForAll(time => unitColumns.Contains(time - 1));
        var followTimes = times.TrueForAll(time => unitColumns.Contains(time + 1));
        var beginWithUnit = !HoldsNumbers(unitColumns[0] - 1) && HoldsNumbers(unitColumns[^1] + 1);
        return precedeTimes && (beginWithUnit || (!followTimes && !HoldsNumbers(unitColumns[0] - 1)));
    }

    private bool SayTheSame(int first, int second) => Frame.Body.TrueForAll(row => row[first].Text == row[second].Text);

    // STD may mean hours or standard. That matters only where bare numbers would not be hours anyway.
    private void DoubtUncertain(int column)
    {
        if (table.Options.UnitColumn is not null || UnitColumn.IsCertain(Frame, column))
        {
            return;
        }

        var units = Frame.Column(column).Where(cell => cell.IsFilled).Select(cell => StatedUnit.OfCell(cell.Text).Unit);
        var changesNothing =
            table.Options.TimeUnit is null or TimeUnit.Hours && units.All(unit => unit == TimeUnit.Hours);
        if (!changesNothing)
        {
            throw Doubt(column, $"{table.Describe(column)} may give the unit of the times");
        }
    }

    private DoubtException Doubt(int column, string cause) =>
        new(table.Source.Error(table.Top(column), cause), [AsReading(column), UnitColumn.None]);

    private Reading AsReading(int column) =>
        new(UnitColumn.Flag, Selection.Spell(table, column), $"{table.Describe(column)} gives the unit of all times");
}
