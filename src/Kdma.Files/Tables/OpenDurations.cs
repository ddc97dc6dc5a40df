namespace Kdma.Files.Tables;

/// <summary>Settles the durations that a cell alone leaves open, by the cells around it.</summary>
internal static class OpenDurations
{
    /// <summary>Changes the grid's cells in place.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="givenMark">The decimal mark that the user gave.</param>
    public static Grid Settle(Grid grid, DecimalMark? givenMark)
    {
        var cells = grid.Rows.SelectMany(row => row);
        if (!cells.Any(IsOpen))
        {
            return grid;
        }

        // 1.500 min depends on the decimal mark.
        var numbers = cells.SelectMany(cell => cell.IsNumber ? [cell] : CellDurations.NumbersIn(cell.Text));
        var mark = givenMark ?? CellNumbers.MarkOf(numbers, grid.UsualMark);

        // 2H is a time beside 1.5H or 30 min, and a name elsewhere.
        var timedColumns = cells.Where(cell => cell.Kind == CellKind.Duration).Select(cell => cell.Column).ToHashSet();
        foreach (var row in grid.Rows)
        {
            var namePlace = Array.FindIndex(row, cell => cell.IsFilled);
            var isTimedRow = timedColumns.Count > 0 && row.Count(IsOpenOrDuration) > 1;
            foreach (var (place, cell) in row.Index().Where(each => IsOpen(each.Item)))
            {
                var amongTimes = isTimedRow && place > namePlace;
                if (!CellDurations.MayBeName(cell.Text) || timedColumns.Contains(cell.Column) || amongTimes)
                {
                    row[place] = cell.Lasting(CellDurations.ParseEvenIfName(cell.Text, mark));
                }
            }
        }

        return grid;
    }

    private static bool IsOpen(Cell cell) =>
        cell.IsText && CellDurations.ParseEvenIfName(cell.Text, DecimalMark.Point) is not null;

    private static bool IsOpenOrDuration(Cell cell) => cell.Kind == CellKind.Duration || IsOpen(cell);
}
