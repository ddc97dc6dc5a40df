namespace Kdma.Files.Tables;

/// <summary>
/// The table within a grid: a rectangle of cells and its headings, without titles, footnotes and empty columns.
/// </summary>
/// <param name="Header">A heading per column; null if there are none.</param>
/// <param name="Body">At least one row.</param>
internal sealed record Frame(Cell[]? Header, List<Cell[]> Body)
{
    /// <summary>For each column, the other cells of a header of several rows.</summary>
    public string[][]? Details { get; init; }

    public int Width => Body[0].Length;

    public IEnumerable<Cell> Column(int column) => Body.Select(row => row[column]);

    public string Heading(int column) => Header?[column].Text ?? "";

    /// <summary>What further rows of the header say of a column: its group, its code or its unit.</summary>
    public string[] DetailsOf(int column) => Details?[column] ?? [];

    public string FullHeading(int column) => string.Join(' ', [Heading(column), .. DetailsOf(column)]);

    public bool HoldsValues(int column) => Column(column).Any(CellRows.IsValue);

    public bool IsMostlyText(int column) =>
        Column(column).Count(cell => cell.IsText || cell.Kind is CellKind.Date or CellKind.Amount)
        > Column(column).Count(CellRows.IsValue);

    public bool HoldsDurations(int column) => Column(column).Any(cell => cell.Kind == CellKind.Duration);

    /// <summary>How many different things the filled cells of a column say.</summary>
    public int DistinctCount(int column) =>
        Column(column).Where(cell => cell.IsFilled).DistinctBy(cell => cell.Text).Count();

    /// <summary>Whether a column counts its rows, as job numbers do. A few times may do so by chance.</summary>
    public bool CountsRows(int column)
    {
        long?[] numbers = [.. Column(column).Select(cell => cell.Whole)];
        if (numbers is [.., _, _, null])
        {
            numbers = numbers[..^1];
        }

        static bool Rise(long?[] numbers) =>
            numbers.Index().All(each => each.Item is not null && each.Item == numbers[0] + each.Index);
        if (!Rise(numbers))
        {
            return numbers.Length >= 5 && numbers.Min() is 0 or 1 && Rise([.. numbers.Order()]);
        }

        var leastRows = numbers[0] switch
        {
            0 or 1 => 3,
            >= 100 => 4,
            _ => 10,
        };
        return numbers.Length >= leastRows;
    }

    /// <summary>Swaps rows and columns. The first column becomes the header if it holds names.</summary>
    public Frame Transposed()
    {
        var named = Width > 1 && (IsMostlyText(0) || Vocabulary.IsCorner(Heading(0)) || CountsRows(0));
        List<Cell[]> rows = Header is null ? Body : [Header, .. Body];
        List<Cell[]> columns =
        [
            .. Enumerable.Range(0, Width).Select(column => rows.Select(row => row[column]).ToArray()),
        ];
        var cornerUnit = DetailsOf(Width - 1)
            .Prepend(Heading(0))
            .Where(text => StatedUnit.Of(text).Unit is not null)
            .ToArray();
        if (Header is not null)
        {
            // The old headings name the jobs, even if they are numbers.
            foreach (var column in columns)
            {
                column[0] = column[0] with { Kind = CellKind.Text };
            }

            if (named)
            {
                columns[0][0] = columns[0][0] with { Text = "job" };
            }
        }

        if (!named)
        {
            return new Frame(null, columns);
        }

        // Text beside the machines' names, such as their units, becomes a further row of the header.
        var textColumns = Enumerable
            .Range(1, Width - 2)
            .TakeWhile(column => !Column(column).Any(CellRows.IsValue) && IsMostlyText(column))
            .Count();
        string[] DetailsAt(int place)
        {
            var own = columns.Skip(1).Take(textColumns).Select(column => column[place].Text).Where(text => text != "");
            return Header is not null && place == 0 ? [] : [.. own, .. cornerUnit];
        }

        return new Frame(columns[0], columns[(1 + textColumns)..])
        {
            Details = [.. Enumerable.Range(0, rows.Count).Select(DetailsAt)],
        };
    }
}
