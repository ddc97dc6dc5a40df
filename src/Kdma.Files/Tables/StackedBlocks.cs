namespace Kdma.Files.Tables;

/// <summary>
/// Cuts rows into the tables that stand below each other. Blank lines and repeated headers also part the pages and
/// groups of one table, so a cut needs more: a header of its own, a title, or the same jobs again.
/// </summary>
internal static class StackedBlocks
{
    public static List<List<Cell[]>> Cut(List<Cell[]> rows)
    {
        var stretches = Stretches(rows);
        List<List<Cell[]>> blocks = [stretches[0]];
        foreach (var stretch in stretches.Skip(1))
        {
            if (BeginsBlock(stretch, blocks[^1]))
            {
                blocks.Add(stretch);
            }
            else
            {
                blocks[^1].AddRange(stretch);
            }
        }

        return blocks;
    }

    /// <summary>Whether each row with a number is a name and one value, as in "Week, 12".</summary>
    public static bool IsDetails(List<Cell[]> rows) =>
        rows.Where(IsData)
            .All(row =>
                row.ValueCount() == 1 && row.Where(cell => cell.IsFilled).Skip(1).Take(1).Any(CellRows.IsValue)
            );

    public static bool IsData(Cell[] row) => row.Any(CellRows.IsValue) && !row.IsComment();

    private static bool IsHeaderLike(Cell[] row) => row.Count(cell => cell.IsText) > 1 && !row.IsComment();

    // Each stretch is rows of numbers without a break, after the text that leads up to them.
    private static List<List<Cell[]>> Stretches(List<Cell[]> rows)
    {
        List<List<Cell[]>> stretches = [];
        var start = 0;
        var previous = -1;
        foreach (var index in Enumerable.Range(0, rows.Count).Where(index => IsData(rows[index])))
        {
            if (previous >= 0 && BreakBetween(rows, start, previous, index) is { } next)
            {
                stretches.Add(rows[start..next]);
                start = next;
            }

            previous = index;
        }

        stretches.Add(rows[start..]);
        return stretches;
    }

    private static int? BreakBetween(List<Cell[]> rows, int start, int above, int below)
    {
        for (var index = above + 1; index <= below; index++)
        {
            var row = rows[index];
            var repeatsHeader = index < below && IsHeaderLike(row) && Lead(rows.Skip(start)).Exists(row.HasTextsOf);
            if (row.IsApartFrom(rows[index - 1]))
            {
                return index;
            }

            if (repeatsHeader)
            {
                return above + 1;
            }
        }

        return null;
    }

    private static List<Cell[]> Lead(IEnumerable<Cell[]> rows) => [.. rows.TakeWhile(row => !IsData(row))];

    private static bool BeginsBlock(List<Cell[]> stretch, List<Cell[]> block)
    {
        var above = block.FindAll(IsData);
        var below = stretch.FindAll(IsData);
        var headersAbove = Lead(block).FindAll(IsHeaderLike);
        var lead = Lead(stretch);
        var header = lead.FindLast(IsHeaderLike);
        if (IsDetails(block) && !IsDetails(stretch))
        {
            return header is not null;
        }

        if (above.Count == 1 && headersAbove.Count == 0)
        {
            return false;
        }

        if (IsDetails(stretch) && !IsDetails(block))
        {
            // Jobs whose times are cut off or mistyped would look like details, were they not as wide or named alike.
            var isNarrow = below.TrueForAll(row =>
                row.FilledCount() < above[^1].FilledCount() - 1 || row.Label().Text.EndsWith(':')
            );
            return header is not null
                || (isNarrow && !Vocabulary.AreSiblings(below[0].Label().Text, above[^1].Label().Text));
        }

        var hasTitle = lead.Exists(row => !IsHeaderLike(row));
        if (header is not null && (hasTitle || !headersAbove.Exists(header.HasTextsOf)))
        {
            return true;
        }

        if (header is null && below.Count == 1)
        {
            return false;
        }

        var names = above.Select(row => row.Label().Text).ToHashSet();
        var namesRepeat = below.Count(row => names.Contains(row.Label().Text)) * 2 > below.Count;
        var listsEachOnce = names.Count == above.Count;
        return !HasNames(above, below, headersAbove) || (namesRepeat && listsEachOnce);
    }

    private static bool HasNames(List<Cell[]> above, List<Cell[]> below, List<Cell[]> headers)
    {
        long?[] numbers = [.. above.Concat(below).Select(row => row.Label().Whole)];
        var rise = numbers.Zip(numbers.Skip(1)).All(pair => pair.First <= pair.Second);
        return rise
            || below.Exists(row => row.Any(cell => cell.IsText))
            || headers.Exists(header => Vocabulary.HeadsJobs(header.Label().Text));
    }
}
