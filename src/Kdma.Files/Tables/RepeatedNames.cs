namespace Kdma.Files.Tables;

/// <summary>A part may be ordered twice, but a list that starts again is a second instance, or other figures.</summary>
internal static class RepeatedNames
{
    // At least one name in so many must be a repeat.
    private const int NamesPerRepeat = 3;

    private const int MostListsOffered = 6;

    public static void Doubt(FramedTable table, int label)
    {
        var names = table.Frame.Column(label).Select(cell => cell.Text).ToList();
        var again = names.IndexOf(names[0], 1);
        var startsAgain = names[0] != "" && again >= 2 && again + 1 < names.Count && names[again + 1] == names[1];
        var repeats = names.Count - names.Distinct().Count();
        if (!startsAgain || repeats * NamesPerRepeat < names.Count)
        {
            return;
        }

        Reading OnlyList(int from, int end) =>
            new(
                "--skip",
                Selection.SpellRows(table, table.AllRows.Where(row => row < from || row >= end)),
                $"the jobs are {table.RowWord}s {table.RowNumber(from)} to {table.RowNumber(end - 1)} only"
            );
        var all = new Reading(
            "--keep",
            Selection.SpellRows(table, table.AllRows),
            $"every {table.RowWord} is a job of its own"
        );
        List<int> starts = [.. table.AllRows.Where(row => names[row] == names[0]), names.Count];
        var cause = $"the jobs start again with {Wording.Quote(names[0])}, so the table may hold several instances";
        throw new DoubtException(
            table.Source.Error(table.Frame.Body[again][label], cause),
            [all, .. starts.Zip(starts.Skip(1), OnlyList).Take(MostListsOffered)]
        );
    }
}
