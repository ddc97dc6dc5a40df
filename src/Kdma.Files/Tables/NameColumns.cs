namespace Kdma.Files.Tables;

/// <summary>Finds the columns that name or number the jobs.</summary>
internal static class NameColumns
{
    /// <summary>Columns headed as names, and the text and the one count that stand before the times.</summary>
    public static SortedDictionary<int, string> Find(FramedTable table, ICollection<int> taken)
    {
        var frame = table.Frame;
        SortedDictionary<int, string> reasons = [];
        var counted = false;
        foreach (var column in table.AllColumns.SkipLast(1).Except(taken))
        {
            var isHeaded = Vocabulary.HeadsJobs(frame.Heading(column));
            var isText = HoldsNames(frame, column);
            var reason = isText ? "text before the times" : WhyNumbers(table, column, counted);
            if (reason is null && !isHeaded)
            {
                break;
            }

            // Distinct names identify the jobs, so that a count after them is more likely a time.
            counted |= !isText || isHeaded || (frame.Header is null && frame.DistinctCount(column) > 1);
            reasons[column] = reason ?? "";
        }

        foreach (var column in table.AllColumns.Except(taken).Where(each => Vocabulary.HeadsJobs(frame.Heading(each))))
        {
            reasons[column] = "its heading";
        }

        if (reasons.Count == 0)
        {
            bool TellsApart(int column) => HoldsNames(frame, column) && frame.DistinctCount(column) == table.Height;
            foreach (
                var column in table.AllColumns.Except(taken).Where(each => table.Height > 1 && TellsApart(each)).Take(1)
            )
            {
                reasons[column] = "text that differs in each row";
            }
        }

        return reasons;
    }

    /// <summary>The one that tells the most jobs apart; text rather than numbers.</summary>
    public static int? Best(Frame frame, IEnumerable<int> columns) =>
        columns
            .Where(column => !Vocabulary.IsExtra(frame.Heading(column)))
            .OrderByDescending(column => (frame.DistinctCount(column), frame.IsMostlyText(column)))
            .Cast<int?>()
            .FirstOrDefault();

    private static bool HoldsNames(Frame frame, int column) =>
        frame.IsMostlyText(column)
        && !Vocabulary.NamesTime(frame.Heading(column))
        && (column == 0 || !frame.Column(column).Any(cell => cell.IsValue() || NumberPatterns.ResemblesTime(cell)));

    private static string? WhyNumbers(FramedTable table, int column, bool counted)
    {
        var frame = table.Frame;
        var heading = frame.Heading(column);
        if (counted || Vocabulary.NamesTime(heading) || StatedUnit.Of(frame, column).Unit is not null)
        {
            return null;
        }

        if (column == 0 && frame.Header is not null && heading == "" && frame.Heading(1) != "")
        {
            return "the first column, and the only one without a heading";
        }

        // Beside names, a shuffled count is rather a few small times, which the evidence on machines doubts.
        if (frame.CountsRows(column) && (column == 0 || NumberPatterns.Rise(table.Numbers(column))))
        {
            return "it counts the rows";
        }

        var identifies = NumberPatterns.AreIdentifiers(table, column, table.AllColumns.Skip(column + 1));
        return identifies && !Vocabulary.IsExtra(heading)
            ? "long numbers that differ in each row, as order numbers do"
            : null;
    }
}
