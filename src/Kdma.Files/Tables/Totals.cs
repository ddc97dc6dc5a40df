namespace Kdma.Files.Tables;

/// <summary>Finds the totals that people put below and beside a table.</summary>
internal static class Totals
{
    private const decimal Rounding = 0.01m;

    /// <summary>Drops the last rows while they are called totals or averages, or add up the rows above.</summary>
    public static Frame DropRows(Frame frame, DecimalMark mark, List<string> notes)
    {
        var end = frame.Body.Count;
        while (end > 1 && IsCalledTotal(frame, frame.Body[end - 1]))
        {
            end--;
        }

        if (end == frame.Body.Count && LastRowAddsUp(frame, mark))
        {
            end--;
        }

        if (end == frame.Body.Count)
        {
            return frame;
        }

        notes.AddRange(
            frame.Body[end..].Select(row => $"Ignored the totals from line {row[0].Line}, column {row[0].Column} on.")
        );
        return frame with { Body = frame.Body[..end] };
    }

    /// <summary>Whether the last of these columns is the sum of the others in every row.</summary>
    public static bool LastColumnAddsUp(Frame frame, List<int> columns, DecimalMark mark) =>
        columns.Count > 2
        && frame.Body.Count > 3
        && frame.Body.All(row => AddsUp([.. columns.Select(column => row[column])], mark));

    private static bool IsCalledTotal(Frame frame, Cell[] row) =>
        row.FirstOrDefault(cell => cell.IsFilled) is { IsText: true } label
        && Vocabulary.IsTotal(label.Text)
        && (
            !Vocabulary.IsExtreme(label.Text)
            || row.Index()
                .All(cell =>
                    !cell.Item.IsNumber || frame.Column(cell.Index).Count(other => other.Text == cell.Item.Text) > 1
                )
        );

    private static bool LastRowAddsUp(Frame frame, DecimalMark mark)
    {
        var rows = frame.Body.Count;
        if (rows < 3)
        {
            return false;
        }

        var label = frame.Body[^1][0];
        var above = frame.Body[^2][0];
        var labelled = !label.IsNumber || frame.CountsRows(0);
        if (labelled && label.IsFilled && Vocabulary.Stem(label.Text) == Vocabulary.Stem(above.Text))
        {
            return false;
        }

        // Due dates and the like are seldom added up, so most columns are enough where the label is out of line too.
        int[] columns = [.. Enumerable.Range(0, frame.Width).Where(column => frame.Body[^1][column].IsNumber)];
        var sums = columns.Count(column => AddsUp([.. frame.Column(column)], mark));
        var outOfLine = !label.IsNumber && label.Kind != above.Kind;
        return outOfLine ? sums * 2 > columns.Length : sums == columns.Length && sums > 1 && rows > 3;
    }

    private static bool AddsUp(Cell[] cells, DecimalMark mark)
    {
        decimal? Value(Cell cell)
        {
            var value = cell.IsNumber ? CellNumbers.Parse(cell, mark) : null;
            return value is >= 0 and < 1e18m ? value : null;
        }

        decimal?[] values = [.. cells.Select(Value)];
        return !values.Contains(null)
            && values[^1] > Rounding * 10
            && Math.Abs(values[..^1].Sum()!.Value - values[^1]!.Value) <= Rounding;
    }
}
