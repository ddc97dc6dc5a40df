using Kdma.Files.Tables;

namespace Kdma.Files.Conditions;

/// <summary>
/// Reads changeovers with a row per pair: from, to, and a time, a machine and a time, or a time per machine.
/// </summary>
internal sealed class ChangeoverList(Grid grid, Cell[] header, ChangeoverCells cells)
{
    private readonly List<Cell[]> body = Changeovers.RowsBelow(grid, header);
    private readonly int fromAt = Array.FindIndex(header, ChangeoverWords.HeadsFrom);
    private readonly int toAt = Array.FindIndex(header, ChangeoverWords.HeadsTo);

    public void Read()
    {
        int[] others = [.. Enumerable.Range(0, header.Length).Except([fromAt, toAt])];
        int[] machineColumns = [.. others.Where(NamesMachines).Take(1)];
        int[] times = [.. others.Except(machineColumns).Where(place => Column(place).Any(CellRows.IsValue))];
        var arePerMachine = machineColumns is [] && times.All(place => cells.MachineNamed(header[place]) is not null);
        if (times is [] || (times.Length > 1 && !arePerMachine))
        {
            throw grid.Source.Error(
                header[0],
                "beside the pair, there must be one column of times, or one named for each machine"
            );
        }

        int MachineOf(Cell[] row, int time) =>
            machineColumns switch
            {
                [var place] => cells.MachineIn(Grid.At(row, place)),
                _ when arePerMachine => cells.MachineIn(header[time]),
                _ => ChangeoverCells.AllMachines,
            };

        FindUnit(times, remarks: others.Except(machineColumns).Except(times));
        foreach (var row in body)
        {
            foreach (var time in times)
            {
                cells.Add(MachineOf(row, time), Grid.At(row, fromAt), Grid.At(row, toAt), Grid.At(row, time));
            }
        }
    }

    private IEnumerable<Cell> Column(int place) => body.Select(row => Grid.At(row, place));

    private bool NamesMachines(int place) =>
        Vocabulary.HeadsMachines(header[place].Text)
        || Column(place).Any(cell => cell.IsText && cells.MachineNamed(cell) is not null);

    // It may stand in a title, in a heading of times, or in a column of its own.
    private void FindUnit(int[] times, IEnumerable<int> remarks)
    {
        var titles = grid.Rows.TakeWhile(row => row != header).Select(CellRows.Label);
        foreach (var heading in titles.Concat(times.Select(place => header[place])))
        {
            cells.StateUnit(heading, StatedUnit.Of(heading.Text).Unit);
        }

        foreach (var cell in remarks.SelectMany(Column))
        {
            cells.StateUnit(cell, UnitWords.TimeUnitOfCode(cell.Text));
        }
    }
}
