namespace Kdma.Files.Tables;

/// <summary>
/// Tells a table from the titles, units and footnotes around it. When in doubt a row is data, so that its faults are
/// reported.
/// </summary>
internal static class Framing
{
    public static Frame Find(Grid grid, bool? hasHeader, List<string> notes)
    {
        var rows = grid.Rows;
        int[] counts = [.. rows.Select(NumberCount).Where(count => count > 0).Order()];
        if (counts.Length == 0)
        {
            throw rows.Count == 0
                ? grid.Source.Error("there is nothing in it")
                : grid.Source.Error(rows[^1][^1], "there are no numbers in the table");
        }

        var first = FirstRowOfNumbers(rows, counts[counts.Length / 2]);
        var header = hasHeader == false ? -1 : HeaderAbove(grid, first);
        if (hasHeader != false && first + 1 < rows.Count && IsHeaderOfNumbers(rows, first, header < 0, hasHeader))
        {
            header = first;
            first++;
        }
        else if (header < 0 && hasHeader is null)
        {
            WarnOfCountingRow(grid.Source, rows[first], notes);
        }

        // Below the header, whatever is not a row of units is data, so that a bad first row is reported.
        var start = header < 0 ? first : header + 1;
        while (start < first && IsUnits(rows[start]))
        {
            start++;
        }

        List<Cell[]> body = [.. rows[start..EndOfTable(rows, first)].Where(row => !IsComment(row))];
        if (body.Count == 0)
        {
            throw grid.Source.Error(rows[^1][^1], "there are no rows of numbers in the table");
        }

        Cell[][] ignored = [.. rows.Except(body).Where(row => header < 0 || row != rows[header])];
        if (ignored.Length > 0)
        {
            var lines = ignored.Select(row => $"line {row[0].Line} ({Wording.Quote(Label(row).Text)})");
            notes.Add($"Ignored {Wording.List(lines)}: not part of the table.");
        }

        var frame = Rectangle(header < 0 ? null : rows[header], body);
        int[] used = [.. frame.Body[0].Select(cell => cell.Column)];
        string[] empty = [.. Enumerable.Range(used[0], used[^1] - used[0]).Except(used).Select(column => $"{column}")];
        if (empty.Length > 0 && frame.Header is null)
        {
            notes.Add($"Ignored column {Wording.List(empty)}: empty in every row.");
        }

        return frame;
    }

    private static Cell Label(Cell[] row) => row.First(cell => cell.IsFilled);

    private static int NumberCount(Cell[] row) => row.Count(cell => cell.IsNumber);

    private static int FilledCount(Cell[] row) => row.Count(cell => cell.IsFilled);

    // A line of details such as "Week, 12" also has a number, but it is narrower than the table or has a header below
    // it.
    private static int FirstRowOfNumbers(List<Cell[]> rows, int usualNumbers)
    {
        var full = rows.FindIndex(row => NumberCount(row) >= usualNumbers && !IsComment(row));
        if (full < 0)
        {
            full = rows.FindIndex(row => NumberCount(row) > 0);
        }

        var width = FilledCount(rows[full]);
        var next = rows.FindIndex(full, row => NumberCount(row) == 0 && FilledCount(row) > width);
        if (next > 0 && next <= 10)
        {
            var below = rows.FindIndex(next, row => NumberCount(row) > 0 && FilledCount(row) > width);
            if (below > 0)
            {
                full = below;
            }
        }

        var first = full;
        while (
            first > 0
            && (NumberCount(rows[first - 1]) > 0 || IsSibling(rows[first - 1], rows[first]))
            && !IsComment(rows[first - 1])
            && !IsDetail(rows[first - 1], rows[first])
        )
        {
            first--;
        }

        return first;
    }

    // As J1 is to J2.
    private static bool IsSibling(Cell[] row, Cell[] below) =>
        row.Length == below.Length
        && below[0].IsText
        && Vocabulary.HasDigit(row[0].Text)
        && Vocabulary.Stem(row[0].Text) == Vocabulary.Stem(below[0].Text);

    private static bool IsDetail(Cell[] row, Cell[] below) =>
        FilledCount(row) < FilledCount(below)
        && Label(row) is { IsText: true } label
        && (label.Text.EndsWith(':') || below[0].Line > row[0].Line + 1 || !Label(below).IsText);

    // Of the rows above the numbers, the one that names the most columns. Group names and titles name fewer.
    private static int HeaderAbove(Grid grid, int first)
    {
        var rows = grid.Rows;
        var last = rows.FindLastIndex(row => NumberCount(row) > 0);
        var width = Math.Max(FilledCount(rows[first]), FilledCount(rows[Math.Min(first + 1, last)]));
        bool Apart(int index) => rows[index + 1][0].Line > rows[index][0].Line + 1;
        bool CouldBe(int index)
        {
            var row = rows[index];
            var filled = FilledCount(row);
            var isTitle = (filled < width && Apart(index) && row[0].IsFilled) || (filled > width && grid.SplitsNames);
            return filled * 2 >= width
                && filled >= Math.Min(2, width)
                && NumberCount(row) == 0
                && !IsComment(row)
                && (
                    !isTitle
                    || row.Any(cell => Vocabulary.NamesTime(cell.Text))
                    || (Vocabulary.IsCorner(row[0].Text) && !grid.SplitsNames)
                );
        }

        return Enumerable
            .Range(0, first)
            .Where(CouldBe)
            .OrderByDescending(index =>
                (
                    Vocabulary.IsCorner(Label(rows[index]).Text) && FilledCount(rows[index]) >= width,
                    Math.Min(width, rows[index].Where(cell => cell.IsFilled).DistinctBy(cell => cell.Text).Count()),
                    FilledCount(rows[index]) == width,
                    index > 0 && Apart(index - 1)
                )
            )
            .FirstOrDefault(-1);
    }

    // Such as "Job, 1, 2, 3", or ", 0, 1, 2" over rows that have a name.
    private static bool IsHeaderOfNumbers(List<Cell[]> rows, int index, bool noOther, bool? hasHeader)
    {
        var row = rows[index];
        var below = rows[index + 1];
        var place = Array.FindIndex(below, cell => cell.IsFilled);
        var corner = Grid.At(row, place);
        string[] rest = [.. row.Skip(place + 1).Where(cell => cell.IsFilled).Select(cell => cell.Text)];
        var counting = rest.Length > 1 && Vocabulary.CountUp(rest);
        var overNumbers = corner.IsText && below[place].IsNumber;
        if (counting)
        {
            return Vocabulary.IsCorner(corner.Text)
                || !corner.IsFilled
                || overNumbers
                || (noOther && hasHeader == true);
        }

        var onlyThisHasCorner =
            Vocabulary.IsCorner(corner.Text)
            && corner.Text != below[place].Text
            && !Vocabulary.IsCorner(below[place].Text);
        return noOther && (hasHeader == true || onlyThisHasCorner);
    }

    private static void WarnOfCountingRow(Source source, Cell[] row, List<string> notes)
    {
        Cell[] numbers = [.. row.Where(cell => cell.IsNumber)];
        if (
            numbers.Length < 3
            || numbers.Any(cell => cell.Whole is null)
            || !Vocabulary.CountUp(numbers.Select(cell => cell.Text))
        )
        {
            return;
        }

        if (numbers[0].Whole == 0)
        {
            throw source.Error(
                numbers[0],
                "this row is ambiguous: 0, 1, 2, ... may be times or column numbers; give --header yes or --header no"
            );
        }

        notes.Add($"Took line {row[0].Line} for times; if it numbers the columns, give --header yes.");
    }

    // A footnote stands apart: after a blank line or the totals. Text right below the table may be a row that was cut
    // off.
    private static int EndOfTable(List<Cell[]> rows, int first)
    {
        var end = rows.FindLastIndex(row => NumberCount(row) > 0 && !IsComment(row)) + 1;
        var last = Label(rows[Math.Max(end - 1, first)]);
        if (end <= first || end == rows.Count)
        {
            return rows.Count;
        }

        var next = Label(rows[end]);
        var apart = next.Line > last.Line + 1 || Vocabulary.IsTotal(last.Text);
        var likeJob =
            Vocabulary.Stem(next.Text) == Vocabulary.Stem(last.Text)
            || FilledCount(rows[end]) >= Math.Max(2, FilledCount(rows[first]));
        return apart && !likeJob ? end : rows.Count;
    }

    // A dash stands for no unit, but a name followed by dashes is a job without times.
    private static bool IsUnits(Cell[] row) =>
        row.Skip(1).All(cell => cell.Text is "" or "-" || Vocabulary.IsUnit(cell.Text))
        && (row[0].Text is "" or "-" || row.Any(cell => Vocabulary.IsUnit(cell.Text)));

    private static bool IsComment(Cell[] row) =>
        (
            row[0].Text is ['#', ' ', ..] or ['/', '/', ..] or ['`', '`', '`', ..]
            && (NumberCount(row) == 0 || FilledCount(row) == 1)
        )
        || row.All(cell => !cell.IsFilled || (cell.Text.Length > 2 && cell.Text.Trim('-', '=', ':', '+').Length == 0));

    private static Frame Rectangle(Cell[]? header, List<Cell[]> body)
    {
        // R leaves out the corner: its header has one cell fewer than the rows.
        if (header is not null && body.All(row => row.Length == header.Length + 1 && row[^1].IsFilled))
        {
            var labels = new Frame(header, body);
            var repeatsOneLabel = labels.IsMostlyText(0) && labels.Column(0).DistinctBy(cell => cell.Text).Count() == 1;
            var labelsLackHeading =
                !Vocabulary.IsCorner(header[0].Text) && (labels.IsMostlyText(0) || labels.CountsRows(0));
            if (repeatsOneLabel || labelsLackHeading)
            {
                header = [header[0] with { Text = "", Kind = CellKind.Empty }, .. header];
            }
        }

        List<Cell[]> all = header is null ? body : [header, .. body];
        var width = all.Max(row => Array.FindLastIndex(row, cell => cell.IsFilled) + 1);
        int[] used = [.. Enumerable.Range(0, width).Where(place => all.Any(row => Grid.At(row, place).IsFilled))];
        Cell[] Cut(Cell[] row) => [.. used.Select(place => Grid.At(row, place))];
        return new Frame(header is null ? null : Cut(header), [.. body.Select(Cut)]);
    }
}
