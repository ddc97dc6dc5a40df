namespace Kdma.Files.Tables;

/// <summary>
/// Tells a table from the titles, units and footnotes around it. When in doubt a row is data, so that its faults are
/// reported.
/// </summary>
internal static class Framing
{
    // Details such as "Week, 12" fill no more than the first lines of a sheet.
    private const int MostLinesOfDetails = 10;

    // A group, a name and a unit.
    private const int MostHeaderRows = 3;

    public static Frame Find(Grid grid, List<Cell[]> rows, bool? hasHeader, Account account, List<string> notes)
    {
        int[] counts = [.. rows.Select(CellRows.ValueCount).Where(count => count > 0).Order()];
        if (counts.Length == 0)
        {
            throw rows.Count == 0
                ? grid.Source.Error("there is nothing in it")
                : grid.Source.Error(rows[^1][^1], "there are no numbers in the table");
        }

        var first = FirstRowOfNumbers(rows, counts[counts.Length / 2]);
        var header = hasHeader == false ? -1 : HeaderAbove(grid, rows, first);
        if (hasHeader != false && first + 1 < rows.Count && IsHeaderOfNumbers(rows, first, header < 0, hasHeader))
        {
            header = first;
            first++;
        }
        else if (header < 0 && hasHeader is null && first + 1 < rows.Count)
        {
            WarnOfCountingRow(grid.Source, rows[first], notes);
            DoubtRowOfCodes(grid.Source, rows[first], rows[first + 1]);
        }

        var headers = header < 0 ? [] : HeaderStack(grid, rows, header, first);
        var start = header < 0 ? first : rows.IndexOf(headers[^1]) + 1;
        bool RepeatsHeader(Cell[] row) => headers.Exists(each => row.HasTextsOf(each) && each.Any(cell => cell.IsText));
        var body = rows[start..EndOfTable(rows, first)].FindAll(row => !row.IsComment() && !RepeatsHeader(row));
        if (body.Count == 0)
        {
            throw grid.Source.Error(rows[^1][^1], "there are no rows of numbers in the table");
        }

        foreach (var row in rows.Except(body))
        {
            if (headers.Contains(row) || RepeatsHeader(row))
            {
                account.AddLine(row, PartRole.Headings, "it heads the numbers below it");
            }
            else
            {
                account.AddLine(row, PartRole.Remark, "not part of the table");
            }
        }

        var frame = Rectangle(headers, body, grid);
        int[] used = [.. frame.Body[0].Select(cell => cell.Column)];
        string[] empty = [.. Enumerable.Range(used[0], used[^1] - used[0]).Except(used).Select(column => $"{column}")];
        if (empty.Length > 0 && frame.Header is null)
        {
            notes.Add($"Ignored column {Wording.List(empty)}: empty in every row.");
        }

        return frame;
    }

    // Below the header, whatever does not go on with it is data, so that a bad first row is reported.
    private static List<Cell[]> HeaderStack(Grid grid, List<Cell[]> rows, int header, int first)
    {
        List<Cell[]> stack = [rows[header]];
        var below = rows[(header + 1)..first].Where(row => !row.IsComment());
        stack.AddRange(below.TakeWhile(row => HeaderRows.IsLower(row, rows[header], rows[first])));
        for (var above = header - 1; above >= 0 && stack.Count < MostHeaderRows; above--)
        {
            if (!HeaderRows.IsUpper(rows[above], stack[0], grid))
            {
                break;
            }

            stack.Insert(0, rows[above]);
        }

        return stack;
    }

    // A line of details such as "Week, 12" also has a number, but it is narrower than the table or has a header below
    // it.
    private static int FirstRowOfNumbers(List<Cell[]> rows, int usualNumbers)
    {
        var full = rows.FindIndex(row => row.ValueCount() >= usualNumbers && !row.IsComment());
        if (full < 0)
        {
            full = rows.FindIndex(row => row.ValueCount() > 0);
        }

        if (NumbersColumnsOverHeader(rows, full))
        {
            return rows.FindIndex(full + 1, row => row.ValueCount() > 0);
        }

        var width = rows[full].FilledCount();
        var next = rows.FindIndex(full, row => row.ValueCount() == 0 && row.FilledCount() > width);
        if (next > 0 && next <= MostLinesOfDetails)
        {
            var below = rows.FindIndex(next, row => row.ValueCount() > 0 && row.FilledCount() > width);
            if (below > 0)
            {
                full = below;
            }
        }

        var first = full;
        while (
            first > 0
            && (
                rows[first - 1].ValueCount() > 0
                || IsJobWithoutWork(rows[first - 1])
                || IsSibling(rows[first - 1], rows[first])
            )
            && !rows[first - 1].IsComment()
            && !IsDetail(rows[first - 1], rows[first])
        )
        {
            first--;
        }

        return first;
    }

    // Such as "No., 1, 2, 3" with the names in the row below it.
    private static bool NumbersColumnsOverHeader(List<Cell[]> rows, int index) =>
        index + 2 < rows.Count
        && rows[index].CountsColumns()
        && rows[index + 1].Count(cell => cell.IsText) >= rows[index].FilledCount()
        && rows[index + 1].ValueCount() == 0
        && rows[index + 2].ValueCount() > 0;

    private static bool IsJobWithoutWork(Cell[] row) =>
        row.Length > 1 && row[0].IsText && row.Skip(1).All(cell => cell.Kind == CellKind.Dash);

    // As J1 is to J2.
    private static bool IsSibling(Cell[] row, Cell[] below) =>
        row.Length == below.Length
        && below[0].IsText
        && Vocabulary.HasDigit(row[0].Text)
        && Vocabulary.Stem(row[0].Text) == Vocabulary.Stem(below[0].Text);

    private static bool IsDetail(Cell[] row, Cell[] below) =>
        row.FilledCount() < below.FilledCount()
        && row.Label() is { IsText: true } label
        && (label.Text.EndsWith(':') || below[0].Line > row[0].Line + 1 || !below.Label().IsText);

    // Of the rows above the numbers, the one that names the most columns. Group names and titles name fewer.
    private static int HeaderAbove(Grid grid, List<Cell[]> rows, int first)
    {
        var last = rows.FindLastIndex(row => row.ValueCount() > 0);
        var width = Math.Max(rows[first].FilledCount(), rows[Math.Min(first + 1, last)].FilledCount());
        bool Apart(int index) => rows[index + 1][0].Line > rows[index][0].Line + 1;
        bool CouldBe(int index)
        {
            var row = rows[index];
            var filled = row.FilledCount();
            var isTitle = (filled < width && Apart(index) && row[0].IsFilled) || (filled > width && grid.SplitsNames);
            return filled * 2 >= width
                && filled >= Math.Min(2, width)
                && row.ValueCount() == 0
                && !row.IsComment()
                && !IsJobWithoutWork(row)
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
                    Vocabulary.IsCorner(rows[index].Label().Text) && rows[index].FilledCount() >= width,
                    Math.Min(width, rows[index].Where(cell => cell.IsFilled).DistinctBy(cell => cell.Text).Count()),
                    rows[index].FilledCount() == width,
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
        if (!row.CountsColumns())
        {
            return;
        }

        // A first job of 1, 2, 3 is what people make up to try the tool.
        if (numbers[0].Whole == 0 || numbers.Length > CellRows.FewestColumnNumbers || row.Label().IsText)
        {
            throw new DoubtException(
                source.Error(numbers[0], "this row is ambiguous: its running numbers may be times or headings"),
                [new("--header", "yes", "it numbers the columns"), new("--header", "no", "it holds times")]
            );
        }

        notes.Add($"Took line {row[0].Line} for times; if it numbers the columns, give --header yes.");
    }

    // Such as "Machine, 4711, 4712" over numbers that have fewer digits by two.
    private static void DoubtRowOfCodes(Source source, Cell[] row, Cell[] below)
    {
        const int GapOfCodes = 100;
        Cell[] codes = [.. row.Where(cell => cell.IsNumber)];
        var areCodes =
            codes.All(cell => cell.Whole >= 1000) && codes.DistinctBy(cell => cell.Text).Count() == codes.Length;
        bool Dwarfs(Cell code)
        {
            var under = Array.Find(below, cell => cell.Column == code.Column);
            return under.Kind == CellKind.Duration || under.Whole * GapOfCodes < code.Whole;
        }

        if (
            row.Label().IsText
            && codes.Length >= CellRows.FewestColumnNumbers
            && areCodes
            && codes.Count(Dwarfs) * 2 > codes.Length
        )
        {
            throw new DoubtException(
                source.Error(codes[0], "this row is ambiguous: its long numbers may be times or headings"),
                [new("--header", "yes", "it names the columns"), new("--header", "no", "it holds times")]
            );
        }
    }

    // A footnote stands apart: after a blank line or the totals. Text right below the table may be a row that was cut
    // off.
    private static int EndOfTable(List<Cell[]> rows, int first)
    {
        var end = rows.FindLastIndex(row => (row.ValueCount() > 0 || IsJobWithoutWork(row)) && !row.IsComment()) + 1;
        var last = rows[Math.Max(end - 1, first)].Label();
        if (end <= first || end == rows.Count)
        {
            return rows.Count;
        }

        var next = rows[end].Label();
        var apart = next.Line > last.Line + 1 || Vocabulary.IsTotal(last.Text);
        var likeJob =
            Vocabulary.Stem(next.Text) == Vocabulary.Stem(last.Text)
            || rows[end].FilledCount() >= Math.Max(2, rows[first].FilledCount());
        return apart && !likeJob ? end : rows.Count;
    }

    private static Frame Rectangle(List<Cell[]> headers, List<Cell[]> body, Grid grid)
    {
        // R leaves out the corner: its header has one cell fewer than the rows.
        if (headers is [var header] && body.All(row => row.Length == header.Length + 1 && row[^1].IsFilled))
        {
            var labels = new Frame(header, body);
            var repeatsOneLabel = labels.IsMostlyText(0) && labels.DistinctCount(0) == 1;
            var labelsLackHeading =
                !Vocabulary.IsCorner(header[0].Text) && (labels.IsMostlyText(0) || labels.CountsRows(0));
            if (repeatsOneLabel || labelsLackHeading)
            {
                headers =
                [
                    [header[0] with { Text = "", Kind = CellKind.Empty }, .. header],
                ];
            }
        }

        List<Cell[]> all = [.. headers, .. body];
        var width = all.Max(row => Array.FindLastIndex(row, cell => cell.IsFilled) + 1);
        int[] used = [.. Enumerable.Range(0, width).Where(place => all.Any(row => Grid.At(row, place).IsFilled))];

        // A block may begin in any column, so a missing cell is counted on from its row's first.
        Cell At(Cell[] row, int place) =>
            place < row.Length ? row[place] : Grid.At(row, place) with { Column = row[0].Column + place };
        Cell[] Cut(Cell[] row) => [.. used.Select(place => At(row, place))];
        return headers.Count == 0
            ? new Frame(null, body.ConvertAll(Cut))
            : HeaderRows.Join(headers.ConvertAll(Cut), body.ConvertAll(Cut), grid);
    }
}
