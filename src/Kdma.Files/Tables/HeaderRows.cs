namespace Kdma.Files.Tables;

/// <summary>Joins a header of several rows: groups over names, codes over names, and names over units.</summary>
internal static class HeaderRows
{
    /// <summary>Whether a row right above the header heads some of its columns, as a title does not.</summary>
    public static bool IsUpper(Cell[] row, Cell[] header, Grid grid)
    {
        var corner = Array.FindIndex(header, cell => cell.IsFilled);
        var headsColumns = row.Skip(Math.Max(corner, 1)).Any(cell => cell.IsFilled);
        var isTitle = row.FilledCount() == 1 && row.Label().Column == header.Label().Column && header[0].IsFilled;
        var isWords = row.All(cell => !cell.IsFilled || (cell.IsText && !cell.Text.EndsWith(':')));
        return headsColumns && isWords && !isTitle && !grid.SplitsNames && !header.IsApartFrom(row) && !row.IsComment();
    }

    /// <summary>Whether a row without numbers goes on with the header, rather than being a job without times.</summary>
    public static bool IsLower(Cell[] row, Cell[] header, Cell[] firstOfNumbers)
    {
        var corner = Math.Min(
            Array.FindIndex(header, cell => cell.IsFilled),
            Array.FindIndex(firstOfNumbers, cell => cell.IsFilled)
        );
        var name = Grid.At(row, corner);
        var isNameless = !name.IsFilled || name.Kind == CellKind.Dash || name.Text == Grid.At(header, corner).Text;
        return isNameless || IsUnits(row);
    }

    /// <summary>A name for each column, and what the other rows say of it.</summary>
    public static Frame Join(List<Cell[]> headers, List<Cell[]> body, Grid grid)
    {
        if (headers.Count == 1)
        {
            return new Frame(headers[0], body);
        }

        var spread = headers.Select((row, index) => Spread(row, headers.ElementAtOrDefault(index + 1), grid)).ToList();
        var columns = Enumerable.Range(0, body[0].Length).ToList();
        var ofValues = columns.FindAll(column => body.Exists(row => row[column].IsValue()));
        int NameCount(Cell[] row) =>
            ofValues.Select(column => row[column].Text).Where(CouldNameMachine).Distinct().Count();

        // Where rows name equally many columns, the lower has the names and the upper their codes or groups.
        var names = Enumerable.Reverse(spread).MaxBy(NameCount)!;
        List<Cell[]> ranked = [names, .. Enumerable.Reverse(spread).Where(row => row != names)];
        var said = columns.ConvertAll(column => ranked.Select(row => row[column]).Where(Says).ToList());
        Cell[] header = [.. columns.Select(column => said[column].FirstOrDefault(names[column]))];
        return new Frame(header, body)
        {
            Details = [.. said.Select(cells => cells.Skip(1).Select(cell => cell.Text).ToArray())],
        };
    }

    private static bool Says(Cell cell) => cell.IsFilled && cell.Kind != CellKind.Dash;

    private static bool CouldNameMachine(string text) =>
        text != "" && !Vocabulary.IsUnit(text) && !Vocabulary.HeadsTimes(text) && !Vocabulary.IsPower(text);

    // A dash stands for no unit, but a name followed by dashes is a job without work.
    private static bool IsUnits(Cell[] row)
    {
        var rest = row.Skip(1).Where(Says).ToList();
        return rest.Count > 0 && rest.Count(cell => Vocabulary.IsUnit(cell.Text)) * 2 > rest.Count;
    }

    // A group's heading stands in its first column. Merged cells show how far it reaches; without them, it reaches
    // over the headings below it.
    private static Cell[] Spread(Cell[] row, Cell[]? below, Grid grid)
    {
        var merges = grid.Merges.Where(merge => merge.FirstLine == row[0].Line).ToList();
        Cell[] spread = [.. row];
        for (var place = 1; place < row.Length; place++)
        {
            var column = row[place].Column;
            var isMerged = merges.Exists(merge => merge.FirstColumn < column && column <= merge.LastColumn);
            var isOverBoth = below is not null && below[place].IsFilled && below[place - 1].IsFilled;
            var follows = column == row[place - 1].Column + 1 && !Vocabulary.HeadsJobs(spread[place - 1].Text);
            var reaches = merges.Count > 0 ? isMerged : isOverBoth && follows;
            if (!row[place].IsFilled && reaches)
            {
                spread[place] = spread[place - 1] with { Column = column };
            }
        }

        return spread;
    }
}
