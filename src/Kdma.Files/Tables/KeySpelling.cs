using System.Text;

namespace Kdma.Files.Tables;

/// <summary>With a row per operation, a name in two spellings would make two jobs or machines of one.</summary>
internal static class KeySpelling
{
    /// <summary>The table with these columns' accents stored in one way. Other near misses are refused.</summary>
    public static FramedTable Unify(FramedTable table, params int[] columns)
    {
        Cell Composed(Cell cell, int column) =>
            cell.IsText && columns.Contains(column) ? cell with { Text = JobTable.Name(cell.Text) } : cell;
        var frame = table.Frame with { Body = table.Frame.Body.ConvertAll(row => row.Select(Composed).ToArray()) };
        foreach (var column in columns)
        {
            RefuseNearMisses(frame.Column(column).Where(cell => cell.IsText), table.Source);
        }

        return table with
        {
            Frame = frame,
        };
    }

    private static void RefuseNearMisses(IEnumerable<Cell> names, Source source)
    {
        var spellings = names.DistinctBy(name => name.Text).GroupBy(name => Folded(name.Text));
        if (spellings.FirstOrDefault(alike => alike.Count() > 1)?.ToList() is [var first, var second, ..])
        {
            var cause =
                $"{Wording.Quote(second.Text)} may be another spelling of {Wording.Quote(first.Text)} "
                + $"in line {first.Line}; spell them alike, or give them names that differ more";
            throw source.Error(second, cause);
        }
    }

    private static string Folded(string name) =>
        name.Normalize(NormalizationForm.FormKC)
            .Replace(" ", "", StringComparison.Ordinal)
            .TrimEnd('.')
            .ToUpperInvariant();
}
