namespace Kdma.Files.Tables;

/// <summary>Finds the column that numbers the operations of each job in the order of its route.</summary>
internal static class StepColumn
{
    /// <summary>Whether the column holds whole numbers that differ within each job and look like steps.</summary>
    public static bool Fits(FramedTable table, string[] jobs, int column)
    {
        var frame = table.Frame;
        var rows = table.AllRows.Where(row => frame.Body[row][column].IsFilled).ToList();
        var isTime = Vocabulary.HeadsTimes(frame.Heading(column)) || StatedUnit.Of(frame, column).Unit is not null;
        if (rows.Count * 2 <= table.Height || isTime || !rows.TrueForAll(row => frame.Body[row][column].IsNumber))
        {
            return false;
        }

        if (Vocabulary.HeadsSteps(frame.Heading(column)))
        {
            return true;
        }

        var steps = table.Numbers(column);
        if (
            Vocabulary.IsExtra(frame.Heading(column))
            || steps.Length < rows.Count
            || steps.Distinct().Count() == steps.Length
        )
        {
            return false;
        }

        var routes = rows.GroupBy(row => jobs[row], row => table.Values[column][row]!.Value)
            .Select(route => route.ToArray())
            .ToList();
        var areDistinct = routes.TrueForAll(route => route.Distinct().Count() == route.Length);
        var startAlike = routes.Count(route => route.Min() == steps.Min()) * 2 >= routes.Count;
        var riseByFives = steps.All(step => step % 5 == 0) && routes.TrueForAll(NumberPatterns.Rise);
        return areDistinct
            && routes.Count < rows.Count
            && startAlike
            && (NumberPatterns.AreLadder(steps) || riseByFives);
    }

    /// <summary>
    /// The columns that fit, the likeliest first: by heading, then if they rise with the rows of each job.
    /// </summary>
    public static List<int> Candidates(FramedTable table, string[] jobs, IEnumerable<int> columns)
    {
        bool Rises(int column) =>
            table
                .AllRows.GroupBy(row => jobs[row], row => table.Values[column][row] ?? 0)
                .All(route => NumberPatterns.Rise([.. route]));
        bool IsHeaded(int column) => Vocabulary.HeadsSteps(table.Frame.Heading(column));
        bool HeadsOnlyMachines(int column) =>
            Vocabulary.HeadsMachines(table.Frame.Heading(column)) && !IsHeaded(column);

        var fitting = columns.Where(column => !HeadsOnlyMachines(column) && Fits(table, jobs, column));
        return [.. fitting.OrderByDescending(IsHeaded).ThenByDescending(Rises)];
    }
}
