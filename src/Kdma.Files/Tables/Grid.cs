using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>Cells that a sheet shows as one. Only the first has the value. All four count from 1.</summary>
internal readonly record struct MergedRange(int FirstLine, int FirstColumn, int LastLine, int LastColumn);

/// <summary>The rows of a text table or a sheet that are not blank.</summary>
internal sealed class Grid
{
    // Room for titles, totals and columns that are not machines. The exact limits are checked once those are known.
    public const int MostColumns = Limits.Jobs + 100;
    private const int MostCells = MostColumns * ((2 * Limits.Machines) + 50);

    // With a row per operation, this is the most jobs on ten machines.
    private const int MostRows = MostColumns * 10;

    /// <summary>A line of text with more cells or words is refused while it is split.</summary>
    public const int MostCellsInLine = 4 * MostColumns;

    /// <param name="source">Where the rows come from.</param>
    /// <param name="format">Its description, for the user.</param>
    /// <param name="usualMark">The decimal mark that goes with the format, if one does.</param>
    /// <param name="rows">Read only as far as the limits allow.</param>
    public Grid(Source source, string format, DecimalMark? usualMark, IEnumerable<Cell[]> rows)
    {
        Source = source;
        Format = format;
        UsualMark = usualMark;

        var cells = 0;
        var width = 0;
        foreach (var row in rows.Where(row => row.Any(cell => cell.IsFilled)))
        {
            Rows.Add(row);
            width = Math.Max(width, Array.FindLastIndex(row, cell => cell.IsFilled) + 1);
            cells += row.Length;
            if (Rows.Count > MostRows || cells > MostCells || Rows.Count * width > MostCells)
            {
                throw TooLarge(source, row[0].Line);
            }
        }
    }

    public Source Source { get; }

    /// <summary>The sheet or the file, for a note.</summary>
    public string Place => Source.Sheet is { } sheet ? $"sheet {Wording.Quote(sheet)}" : Source.File;

    public string Format { get; }

    public DecimalMark? UsualMark { get; }

    /// <summary>Whether every space ends a cell, so that a title has as many cells as words.</summary>
    public bool SplitsNames { get; init; }

    public List<Cell[]> Rows { get; } = [];

    public IReadOnlyList<MergedRange> Merges { get; init; } = [];

    /// <summary>The lines, from 1, that a sheet hides or filters out. Their cells are among the rows.</summary>
    public IReadOnlySet<int> HiddenLines { get; init; } = new HashSet<int>();

    /// <summary>The columns, from 1, that a sheet hides. Their cells are in the rows.</summary>
    public IReadOnlySet<int> HiddenColumns { get; init; } = new HashSet<int>();

    public static InputException TooLarge(Source source, int line) =>
        new(
            source.File,
            line,
            0,
            $"the table is larger than the limit of {Limits.Jobs} jobs and {Limits.Machines} machines, "
                + $"or of {MostRows} rows",
            source.Sheet
        );

    /// <summary>A row's cell by its place from 0, or a missing one.</summary>
    public static Cell At(Cell[] row, int place) =>
        place < row.Length ? row[place] : new Cell("", row[0].Line, place + 1, CellKind.Missing);
}
