namespace Kdma.Files.Tables;

/// <summary>Layouts that are all numbers and would pass for a table of times, although they are none.</summary>
internal static class OtherLayouts
{
    public static void Refuse(Frame frame, Source source)
    {
        var columns = Enumerable.Range(0, frame.Width);
        bool Repeats(int column) => frame.Column(column).DistinctBy(cell => cell.Text).Count() < frame.Body.Count;
        var jobsRepeat = columns.Any(column => Vocabulary.HeadsJobs(frame.Heading(column)) && Repeats(column));
        var machine = columns.FirstOrDefault(column => Vocabulary.HeadsMachines(frame.Heading(column)), -1);
        if (jobsRepeat && machine >= 0)
        {
            throw source.Error(
                frame.Header![machine],
                "this table has a row per operation; "
                    + "give it a row per job and a column per machine, as a pivot table does"
            );
        }

        bool IsPairs(Cell[] row) =>
            row.Chunk(2).Index().All(pair => pair.Item.Length == 2 && pair.Item[0].Whole == pair.Index);
        if (frame.Header is null && frame.Width >= 4 && frame.Body.Count > 1 && frame.Body.All(IsPairs))
        {
            throw source.Error(
                frame.Body[0][0],
                "these rows are pairs of machine and time, "
                    + "but the line above them that gives the numbers of jobs and machines is missing or damaged"
            );
        }
    }
}
