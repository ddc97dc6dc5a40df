namespace Kdma.Files.Tables;

/// <summary>Whether a table's rows are jobs or machines.</summary>
internal static class Orientation
{
    /// <summary>
    /// Rows are jobs unless the names say otherwise. A series such as M1, M2 says more than the corner cell.
    /// </summary>
    public static RowsAre Of(Frame frame)
    {
        string[] labels =
        [
            .. frame.Column(0).Where(cell => cell.IsText && !Vocabulary.IsExtra(cell.Text)).Select(cell => cell.Text),
        ];
        string[] headings =
        [
            .. (frame.Header ?? [])
                .Skip(1)
                .Where(cell => cell.IsText && !Vocabulary.IsExtra(cell.Text))
                .Select(cell => cell.Text),
        ];
        var corner = frame.Heading(0);

        var forJobs =
            Weight(headings.Any(Vocabulary.NamesMachine), 3)
            + Weight(IsSeries(labels, Vocabulary.NamesJob), 3)
            + Weight(Vocabulary.HeadsJobs(corner), 1);
        var forMachines =
            Weight(IsSeries(labels, Vocabulary.NamesMachine) && Vocabulary.CountUp(labels), 2)
            + Weight(IsSeries(headings, Vocabulary.NamesJob), 2)
            + Weight(
                Vocabulary.HeadsMachines(corner)
                    && (frame.IsMostlyText(0) || Vocabulary.CountUp(frame.Column(0).Select(cell => cell.Text))),
                1
            );
        return forMachines > forJobs ? RowsAre.Machines : RowsAre.Jobs;
    }

    private static int Weight(bool evidence, int weight) => evidence ? weight : 0;

    private static bool IsSeries(string[] names, Func<string, bool> fits) => names.Length > 0 && names.All(fits);
}
