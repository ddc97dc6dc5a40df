using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Benchmarks;

/// <summary>The size of the instance that a result belongs to.</summary>
internal interface ISized
{
    int Factories { get; }

    int Jobs { get; }

    int Machines { get; }
}

/// <summary>
/// A pair of booktabs tables that sum up the same results, one by size and one by number of factories.
/// </summary>
internal static class GroupedTables
{
    public static void Write<TRow>(
        StepContext context,
        string name,
        string title,
        string note,
        IReadOnlyList<TRow> rows,
        string[] headings,
        Func<TRow[], IEnumerable<string>> cells
    )
        where TRow : ISized
    {
        TableCell[] Row(string label, IEnumerable<TRow> group) => [label, .. cells([.. group])];

        void WriteTable(string by, string heading, IEnumerable<IGrouping<string, TRow>> groups)
        {
            Column[] columns = [Column.Text(heading), .. headings];
            var body = groups.Select(group => Row(group.Key, group)).ToArray();
            var table = new Table($"{name}-by-{by}", $"{title}, by {by}", note, columns, [body])
            {
                Footer = [Row("All", rows)],
            };
            context.WriteText(table.File, LatexTable.Render(table));
        }

        var bySize = rows.OrderBy(row => (row.Jobs, row.Machines)).GroupBy(row => $"{row.Jobs} × {row.Machines}");
        var byFactories = rows.OrderBy(row => row.Factories).GroupBy(row => $"{row.Factories}");
        WriteTable("size", "n × m", bySize);
        WriteTable("factories", "F", byFactories);
    }
}
