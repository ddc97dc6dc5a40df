using Kdma.Files.Tables;

namespace Kdma.Files.Conditions;

/// <summary>
/// Reads changeovers with a row for the family before and a column for the one after. A matrix may name its machine in
/// a first column, in its corner or in a title above it.
/// </summary>
internal sealed class ChangeoverMatrices(Grid grid, ChangeoverCells cells)
{
    // Of the matrix in hand. Its labels stand in the last column before the times.
    private Cell[] header = [];
    private int labelAt;
    private int machine = ChangeoverCells.AllMachines;

    public void Read()
    {
        foreach (var row in grid.Rows)
        {
            var isTitle = row.FilledCount() == 1 && (header is [] || !cells.Knows(Grid.At(row, labelAt)));
            if (isTitle)
            {
                TakeTitle(row.Label());
            }
            else if (header is [] || BeginsNextMatrix(row))
            {
                TakeHeader(row);
            }
            else
            {
                TakeRow(row);
            }
        }
    }

    private IEnumerable<Cell> AfterLabel(Cell[] row) => row.Skip(labelAt + 1).Where(cell => cell.IsFilled);

    // Families may be numbered, and then only the same numbers again make a row a header.
    private bool BeginsNextMatrix(Cell[] row)
    {
        var namesFamilies = AfterLabel(row).Any(cell => cell.IsText && cells.Knows(cell));
        var repeats = AfterLabel(row)
            .Select(cell => cell.Text)
            .ToHashSet()
            .SetEquals(AfterLabel(header).Select(cell => cell.Text));
        return namesFamilies || (repeats && !cells.Knows(Grid.At(row, labelAt)));
    }

    private void TakeTitle(Cell title)
    {
        cells.StateUnit(title, StatedUnit.Of(title.Text).Unit);
        machine = cells.MachineNamed(title) ?? machine;
    }

    private void TakeHeader(Cell[] row)
    {
        header = row;
        var firstRow = Changeovers.RowsBelow(grid, header).FirstOrDefault() ?? header;
        var first = Array.FindIndex(firstRow, cell => cell.IsFilled);
        var beginsWithMachine =
            Vocabulary.HeadsMachines(Grid.At(header, first).Text)
            || (cells.MachineNamed(firstRow[first]) is not null && !cells.Knows(firstRow[first]));
        labelAt = beginsWithMachine ? first + 1 : first;
        if (!AfterLabel(header).Any(cells.Knows))
        {
            var advice =
                cells.Kind == "job" ? "; if they are families, name the jobs' column of those with --family" : "";
            var cause = $"this row names no {cells.Kind} of the shop, such as {Wording.Quote(cells.ExampleName)}";
            throw grid.Source.Error(header.Label(), $"{cause}, and has no columns 'from' and 'to'{advice}");
        }

        var corner = header[labelAt];
        if (ChangeoverWords.HeadsTo(corner) && cells.MachineNamed(corner) is null)
        {
            throw grid.Source.Error(
                corner,
                $"each row must be the {cells.Kind} before; turn the table if it is not, and head it 'from'"
            );
        }

        TakeTitle(corner);
    }

    private void TakeRow(Cell[] row)
    {
        var label = Grid.At(row, labelAt);
        if (!label.IsFilled)
        {
            throw grid.Source.Error(label, $"this row names no {cells.Kind}");
        }

        if (row.Skip(header.Length).FirstOrDefault(cell => cell.IsFilled) is { IsFilled: true } extra)
        {
            throw grid.Source.Error(extra, "this row is longer than the header");
        }

        if (labelAt > 0 && row[labelAt - 1].IsFilled)
        {
            machine = cells.MachineIn(row[labelAt - 1]);
        }

        for (var place = labelAt + 1; place < header.Length; place++)
        {
            cells.Add(machine, label, header[place], Grid.At(row, place));
        }
    }
}
