namespace Kdma.Reports;

/// <summary>
/// What each algorithm really ran with, once the study's values, the winners and its entry are combined.
/// </summary>
internal static class ParameterTable
{
    private const string Note =
        "Each algorithm's type, budget, model and own parameters. A reading of the sensitivity stage lists "
        + "only what differs from that stage's default reading. An input is shown by the start of its hash.";

    private static readonly Column[] Columns =
    [
        Column.Text("In"),
        Column.Text("Algorithm", width: 0.2),
        Column.Text("Parameters", width: 0.6),
    ];

    /// <summary>Null if the study has no ablation, comparison or reading.</summary>
    public static Table? Of(IReadOnlyList<ParameterRow> rows)
    {
        TableCell[][][] groups =
        [
            StageRows(rows, "comparison"),
            StageRows(rows, "ablation"),
            .. ReadingGroups([.. rows.Where(row => row.Stage == "sensitivity")]),
        ];
        var filled = groups.Where(group => group.Length > 0).ToArray();
        return filled.Length == 0 ? null : new Table("parameters", "Parameters that ran", Note, Columns, filled);
    }

    private static TableCell[][] StageRows(IReadOnlyList<ParameterRow> rows, string stage)
    {
        TableCell[] Row(IEnumerable<ParameterRow> settings) => [stage, settings.First().Title, Listed(settings)];

        var algorithms = rows.Where(row => row.Stage == stage).GroupBy(row => row.Subject);
        return [.. algorithms.Select(Row)];
    }

    // The first reading is the default one.
    private static IEnumerable<TableCell[][]> ReadingGroups(ParameterRow[] rows)
    {
        static ParameterRow UnderAnyReading(ParameterRow row) => row with { Reading = "", Title = "" };

        var usual = rows.Where(row => row.Reading == rows[0].Reading).Select(UnderAnyReading).ToHashSet();
        var changed = rows.Where(row => !usual.Contains(UnderAnyReading(row)));
        return changed.GroupBy(row => row.Reading).Select(ReadingRows);
    }

    // The algorithms that a reading changes in the same way share a row.
    private static TableCell[][] ReadingRows(IGrouping<string, ParameterRow> reading)
    {
        TableCell[] Row(IGrouping<string, string> titles) =>
            [reading.Key, string.Join(", ", titles.Distinct()), titles.Key];

        var algorithms = reading.GroupBy(row => (row.Experiment, row.Subject));
        var titlesByChange = algorithms.GroupBy(Listed, settings => settings.First().Title);
        return [.. titlesByChange.Select(Row)];
    }

    private static string Listed(IEnumerable<ParameterRow> settings) =>
        string.Join(", ", settings.Select(row => $"{row.Parameter}: {Shown(row)}"));

    private static string Shown(ParameterRow row) =>
        row.Parameter.StartsWith(ParameterRow.InputPrefix, StringComparison.Ordinal)
            ? row.Value[..ParameterRow.HashDigitsShown]
            : row.Value;
}
