using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>
/// A frame while its parts are given their roles. It is turned so that a job is a row; its words for places are the
/// file's.
/// </summary>
internal sealed record FramedTable(Grid Grid, Frame Frame, RowsAre Rows, ReadOptions Options, Account Account)
{
    /// <summary>
    /// For evidence only: each column's numbers, with durations in minutes and null for any other cell.
    /// </summary>
    public decimal?[][] Values { get; private init; } = ValuesOf(Frame, Options, Grid);

    /// <summary>False for a table of energy values, as the flags that would settle a doubt are for the times.</summary>
    public bool MayDoubt { get; init; } = true;

    public Source Source => Grid.Source;

    public int Height => Frame.Body.Count;

    public IEnumerable<int> AllColumns => Enumerable.Range(0, Frame.Width);

    public IEnumerable<int> AllRows => Enumerable.Range(0, Height);

    public string ColumnWord => IsTurned ? "row" : "column";

    public string RowWord => IsTurned ? "column" : "line";

    private bool IsTurned => Rows == RowsAre.Machines;

    public int ColumnNumber(int column) => IsTurned ? Frame.Body[0][column].Line : Frame.Body[0][column].Column;

    public int RowNumber(int row) => IsTurned ? Frame.Body[row][^1].Column : Frame.Body[row][0].Line;

    public bool IsColumnHidden(int column) =>
        (IsTurned ? Grid.HiddenLines : Grid.HiddenColumns).Contains(ColumnNumber(column));

    public bool IsRowHidden(int row) => (IsTurned ? Grid.HiddenColumns : Grid.HiddenLines).Contains(RowNumber(row));

    public Cell Top(int column) => Frame.Header?[column] ?? Frame.Body[0][column];

    public string Describe(int column) =>
        Frame.Heading(column) == "" ? $"number {ColumnNumber(column)}" : Wording.Quote(Frame.Heading(column));

    public string Describe(IEnumerable<int> columns) => Wording.List(columns.Select(Describe));

    public string DescribeRow(int row) => $"{RowNumber(row)} ({Wording.Quote(Frame.Body[row].Label().Text)})";

    /// <summary>The numbers that a column holds.</summary>
    public decimal[] Numbers(int column) =>
        [.. Values[column].Where(value => value.HasValue).Select(value => value!.Value)];

    public void Record(int column, RoleFinding finding)
    {
        var isBlank = Frame.Heading(column) == "" && !Frame.Column(column).Any(cell => cell.IsFilled);
        if (!isBlank || finding.Role != PartRole.Unused)
        {
            var place = Frame.Heading(column) == "" ? $"{ColumnNumber(column)}" : Describe(column);
            Account.Add(ColumnWord, place, finding, Frame.Column(column));
        }
    }

    /// <summary>Accounts for these rows, and gives the table without them.</summary>
    public FramedTable Without(SortedDictionary<int, RoleFinding> rows)
    {
        foreach (var (row, finding) in rows)
        {
            Account.Add(RowWord, DescribeRow(row), finding, Frame.Body[row]);
        }

        if (rows.Count == Height)
        {
            throw Source.Error("no job is left");
        }

        return Only([.. AllRows.Where(row => !rows.ContainsKey(row))]);
    }

    public FramedTable Only(List<int> rows)
    {
        if (rows.Count == Height)
        {
            return this;
        }

        return this with
        {
            Frame = Frame with { Body = rows.ConvertAll(row => Frame.Body[row]) },
            Values = [.. Values.Select(column => rows.Select(row => column[row]).ToArray())],
        };
    }

    private static decimal?[][] ValuesOf(Frame frame, ReadOptions options, Grid grid)
    {
        var mark = options.DecimalMark
            ?? CellNumbers.MarkOf(frame.Body.SelectMany(row => row), grid.UsualMark)
            ?? DecimalMark.Point;
        decimal? ValueOf(Cell cell)
        {
            var value = cell.IsNumber ? CellNumbers.Parse(cell, mark) : null;
            if (cell.Kind == CellKind.Duration)
            {
                value = cell.Seconds / CellDuration.SecondsPerMinute;
            }

            // Within the limit, no sum or product of values overflows.
            return value is null ? null : Math.Clamp(value.Value, -Limits.Time, Limits.Time);
        }

        return [.. Enumerable.Range(0, frame.Width).Select(column => frame.Column(column).Select(ValueOf).ToArray())];
    }
}
