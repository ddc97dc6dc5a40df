namespace Kdma.Reports;

/// <summary>What each algorithm really ran with, once the study's values, the winners and its entry are combined.</summary>
internal static class ParameterTable
{
    private const int HashDigitsShown = 12;

    /// <summary>Null if the study has no ablation, comparison or reading.</summary>
    public static Table? Of(IReadOnlyList<ParameterRow> rows)
    {
        TableCell[][][] groups =
        [
            .. Whole(rows, "comparison"),
            .. Whole(rows, "ablation"),
            .. Readings([.. rows.Where(row => row.Stage == "sensitivity")]),
        ];
        return groups.Length == 0
            ? null
            : new Table(
                "parameters",
                "Parameters that ran",
                "Each algorithm's type, budget, model and own parameters. A reading of the sensitivity stage lists "
                    + "only what differs from that stage's default reading. An input is shown by the start of its hash.",
                [Column.Text("In"), Column.Text("Algorithm", 0.2), Column.Text("Parameters", 0.6)],
                groups
            );
    }

    private static IEnumerable<TableCell[][]> Whole(IReadOnlyList<ParameterRow> rows, string stage)
    {
        var algorithms = rows.Where(row => row.Stage == stage).GroupBy(row => row.Subject);
        TableCell[][] group =
        [
            .. algorithms.Select(TableCell[] (settings) => [stage, settings.First().Title, Listed(settings)]),
        ];
        return group.Length == 0 ? [] : [group];
    }

    // The algorithms that a reading changes in the same way share a row.
    private static IEnumerable<TableCell[][]> Readings(ParameterRow[] rows)
    {
        static (string, string, string, string) Setting(ParameterRow row) =>
            (row.Experiment, row.Subject, row.Parameter, row.Value);

        var usual = rows.Where(row => row.Reading == rows[0].Reading).Select(Setting).ToHashSet();
        foreach (var reading in rows.Where(row => !usual.Contains(Setting(row))).GroupBy(row => row.Reading))
        {
            var byChange = reading
                .GroupBy(row => (row.Experiment, row.Subject))
                .GroupBy(Listed, settings => settings.First().Title);
            yield return
            [
                .. byChange.Select(
                    TableCell[] (titles) => [reading.Key, string.Join(", ", titles.Distinct()), titles.Key]
                ),
            ];
        }
    }

    private static string Listed(IEnumerable<ParameterRow> settings) =>
        string.Join(", ", settings.Select(row => $"{row.Parameter}: {Shown(row)}"));

    private static string Shown(ParameterRow row) =>
        row.Parameter.StartsWith(ParameterRow.InputPrefix, StringComparison.Ordinal)
            ? row.Value[..HashDigitsShown]
            : row.Value;
}
