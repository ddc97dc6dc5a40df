using System.Globalization;
using Kdma.Pipeline;
using Kdma.Reports;
using Kdma.Scheduling;

namespace Kdma.Benchmarks;

/// <summary>The size of the instance that a result belongs to.</summary>
internal interface ISized
{
    int Factories { get; }

    int Jobs { get; }

    int Machines { get; }
}

/// <summary>A pair of booktabs tables that sum up the same results, one by size and one by number of factories.</summary>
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
        void Write(string by, string heading, IEnumerable<IGrouping<string, TRow>> groups)
        {
            TableCell[] Row(string label, IEnumerable<TRow> group) => [label, .. cells([.. group])];
            var table = new Table(
                $"{name}-by-{by}",
                $"{title}, by {by}",
                note,
                [Column.Text(heading), .. headings],
                [
                    [.. groups.Select(group => Row(group.Key, group))],
                ]
            )
            {
                Footer = [Row("All", rows)],
            };
            context.WriteText(table.File, LatexTable.Render(table));
        }

        Write(
            "size",
            "n × m",
            rows.OrderBy(row => (row.Jobs, row.Machines)).GroupBy(row => $"{row.Jobs} × {row.Machines}")
        );
        Write("factories", "F", rows.OrderBy(row => row.Factories).GroupBy(row => $"{row.Factories}"));
    }

    public static string Fixed(double value, int decimals) =>
        (Portable.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
