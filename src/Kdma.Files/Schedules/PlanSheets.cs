using System.Text;
using Kdma.Files.Output;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Schedules;

/// <summary>Reads a plan's workbook back, by turning a sheet into the CSV text that holds the same.</summary>
internal static class PlanSheets
{
    public static readonly ReadOptions AsWritten = new() { DecimalMark = DecimalMark.Point };

    public static Schedule ReadSchedule(InputFile file, Instance instance)
    {
        var lists = SheetOf(file, PlanWorkbook.ListsSheet);
        var names = new Names(instance);
        var machineAt = PlaceOf(lists, "machine");
        var jobAt = PlaceOf(lists, "job");
        var machines = Numbered(names.Machines);
        var jobs = Numbered(names.Jobs);
        string NumberOf(Cell cell, Dictionary<string, int> numbers, string what) =>
            numbers.TryGetValue(cell.Text, out var number)
                ? $"{number}"
                : throw lists.Source.Error(cell, $"the shop has no {what} {Wording.Quote(cell.Text)}");
        string Spell(Cell cell, int place)
        {
            if (place == machineAt)
            {
                return NumberOf(cell, machines, "machine");
            }

            return place == jobAt ? NumberOf(cell, jobs, "job") : cell.Text;
        }

        // A row without a job only says that a machine begins switched off.
        var work = lists.Rows.Skip(1).Where(row => Grid.At(row, jobAt).IsFilled);
        return ScheduleCsv.Read(lists.Source, AsCsv(lists, work, Spell), instance, AsWritten);
    }

    public static (Source Source, string Text) FrontAsCsv(InputFile file)
    {
        var front = SheetOf(file, PlanWorkbook.FrontSheet);
        return (front.Source, AsCsv(front, front.Rows.Skip(1), (cell, _) => cell.Text));
    }

    private static Grid SheetOf(InputFile file, string name)
    {
        var grid = new Workbook(file).Sheets.FirstOrDefault(sheet => sheet.Name == name)?.Grid;
        return grid is { Rows.Count: > 0 }
            ? grid
            : throw file.Error($"this workbook is no plan, as it has no sheet '{name}'; save the table as CSV");
    }

    private static int PlaceOf(Grid grid, string heading)
    {
        var place = Array.FindIndex(grid.Rows[0], cell => Vocabulary.HeadingKey(cell.Text) == heading);
        return place >= 0 ? place : throw grid.Source.Error($"the first row has no column '{heading}'");
    }

    private static Dictionary<string, int> Numbered(IReadOnlyList<string> names) =>
        names.Index().ToDictionary(name => name.Item, name => name.Index + 1);

    private static string Quoted(string text) => $"\"{Wording.Printable(text).Replace('"', '\'')}\"";

    // Each cell keeps its line and column, so that a fault is reported at its place in the sheet.
    private static string AsCsv(Grid grid, IEnumerable<Cell[]> rows, Func<Cell, int, string> spell)
    {
        var text = new StringBuilder();
        var line = 1;
        void Append(Cell[] row, IEnumerable<string> cells)
        {
            text.Append('\n', row[0].Line - line);
            text.AppendJoin(',', cells.Select(Quoted));
            line = row[0].Line;
        }

        Append(grid.Rows[0], grid.Rows[0].Select(cell => cell.Text));
        foreach (var row in rows)
        {
            Append(row, row.Select(spell));
        }

        return text.Append('\n').ToString();
    }
}
