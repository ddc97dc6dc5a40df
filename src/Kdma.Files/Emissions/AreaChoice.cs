using Kdma.Files.Tables;

namespace Kdma.Files.Emissions;

/// <summary>Picks one area's rows from a file that has several.</summary>
/// <param name="Name">The area that the user gave.</param>
/// <param name="MayNotApply">Whether it was given for several files, some of which may have no areas.</param>
internal sealed record AreaChoice(string? Name, bool MayNotApply)
{
    // A clock change repeats a few stamps. Areas repeat nearly all.
    private const double MostDistinctWithAreas = 0.75;
    private const double LeastDistinctWithinArea = 0.9;

    public SeriesTable RowsOf(SeriesTable table, TimeColumn? times)
    {
        bool IsNamed(Cell cell) => cell.Text.Equals(Name, StringComparison.OrdinalIgnoreCase);

        if (times is null || AreaColumn(table, times) is not { } column)
        {
            var isMisnamed = Name is not (null or Selection.None) && !MayNotApply && !table.Rows[0].Any(IsNamed);
            return isMisnamed ? throw table.Source.Error($"it has no area {Wording.Quote(Name!)}") : table;
        }

        var rows = table.Rows.FindAll(row => IsNamed(Grid.At(row, column)));
        if (rows.Count > 0)
        {
            return table with { Rows = rows };
        }

        string[] areas = [.. table.Column(column).Select(cell => cell.Text).Distinct().Order(StringComparer.Ordinal)];
        var unknown = Name is null ? "" : $"it has no area {Wording.Quote(Name)}; ";
        throw new DoubtException(
            table.Source.Error(
                $"{unknown}{table.Describe(column)} has a series for "
                    + $"each of {Wording.List(areas.Select(Wording.Quote))}"
            ),
            areas.Where(Reading.IsSafe).Select(area => new Reading("--grid-area", area, $"the series of {area}"))
        );
    }

    private static int? AreaColumn(SeriesTable table, TimeColumn times)
    {
        double ShareOfDistinct<T>(Func<Cell[], T> key) => (double)table.Rows.DistinctBy(key).Count() / table.Rows.Count;

        bool TellsApart(int column) =>
            ShareOfDistinct(row => Grid.At(row, column).Text) < MostDistinctWithAreas
            && ShareOfDistinct(row => (times.TextIn(row), Grid.At(row, column).Text)) >= LeastDistinctWithinArea;

        var names = table.Columns.Where(column => table.Mostly(column, cell => cell.IsText));
        return ShareOfDistinct(times.TextIn) > MostDistinctWithAreas
            ? null
            : names.Where(TellsApart).Cast<int?>().FirstOrDefault();
    }
}
