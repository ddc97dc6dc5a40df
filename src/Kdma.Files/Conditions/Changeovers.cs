using Kdma.Files.Calendar;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Conditions;

/// <summary>Reads a table of setup times, which is a list with a row per pair, or matrices.</summary>
internal static class Changeovers
{
    /// <summary>
    /// Whether its headings are "from" and "to", or name its rows. A sheet called Setup may hold anything.
    /// </summary>
    public static bool HasShape(Grid grid)
    {
        if (HeaderOf(grid) is not { } header)
        {
            return false;
        }

        static IEnumerable<string> Texts(Cell[] row) => row.Where(cell => cell.IsFilled).Select(cell => cell.Text);

        var labels = RowsBelow(grid, header).SelectMany(row => Texts(row).Take(2));
        return header.Any(ChangeoverWords.HeadsFrom)
            || Texts(header).Skip(1).Intersect(labels, StringComparer.OrdinalIgnoreCase).Any();
    }

    /// <summary>Whether a table has no time but 0, as the template's has.</summary>
    public static bool IsBlank(Grid grid)
    {
        var times = grid.Rows.Skip(1).SelectMany(row => row.Skip(1));
        return times.Where(JobColumn.HasValue).All(cell => cell.Whole == 0);
    }

    public static List<Cell[]> RowsBelow(Grid grid, Cell[] header) => grid.Rows[(grid.Rows.IndexOf(header) + 1)..];

    /// <summary>A matrix per machine, or one for all.</summary>
    public static decimal[][][] Read(
        Grid grid,
        ChangeoverCells cells,
        TimeUnit unit,
        DecimalMark? givenMark,
        List<string> notes
    )
    {
        var layout = Gather(grid, cells);
        var bareUnit = cells.StatedUnit ?? unit;
        var mark = givenMark ?? CellNumbers.MarkOf(cells.All, grid.UsualMark);
        decimal Seconds(Cell cell) =>
            cell.Kind switch
            {
                CellKind.Dash => 0,
                CellKind.Duration => cell.Seconds,
                _ => grid.Source.Number(cell, Quantity.Time with { Name = "changeover" }, mark)
                    * CellDuration.SecondsIn(bareUnit),
            };

        var matrices = cells.ToMatrices(cell => WorkingTime.In(unit, Seconds(cell)));
        var scope = cells.AreForAllMachines ? ", for all machines" : "";
        notes.Add($"Read changeovers from {grid.Place}: {layout}{scope}, with bare numbers in {bareUnit.Symbol()}.");
        if (cells.MachinesWithout.Any())
        {
            notes.Add($"It has none for {Wording.List(cells.MachinesWithout.Select(Wording.Quote))}.");
        }

        return matrices;
    }

    private static Cell[]? HeaderOf(Grid grid) => grid.Rows.Find(row => row.FilledCount() > 1);

    /// <returns>The layout, in words.</returns>
    private static string Gather(Grid grid, ChangeoverCells cells)
    {
        var header = HeaderOf(grid) ?? throw grid.Source.Error("there is no table of changeovers");
        var isList =
            header.Any(ChangeoverWords.HeadsFrom) && header.Any(ChangeoverWords.HeadsTo) && !header.Any(cells.Knows);
        if (isList)
        {
            new ChangeoverList(grid, header, cells).Read();
            return "a row per pair";
        }

        new ChangeoverMatrices(grid, cells).Read();
        return $"a row for the {cells.Kind} before, and a column for the one after";
    }
}
