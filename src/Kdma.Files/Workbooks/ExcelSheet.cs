using System.Globalization;
using ExcelDataReader;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Workbooks;

/// <summary>Turns the sheet at which a reader stands into a grid.</summary>
/// <param name="reader">At the start of the sheet.</param>
/// <param name="source">The file and the sheet.</param>
/// <param name="markup">Null for a binary workbook.</param>
internal sealed class ExcelSheet(IExcelDataReader reader, Source source, SheetMarkup? markup)
{
    // Formatting can stretch a sheet far beyond its values, and the library visits every cell.
    private const long MostVisitedCells = 100_000_000;

    // 1 January 1904, in days from 1900.
    private const int DaysTo1904 = 1462;

    // Excel has a 29 February 1900 that never was, so up to this day its count is one behind .NET's.
    private const int FirstOfMarch1900 = 61;

    private readonly Dictionary<string, CellFormat> formats = [];
    private readonly HashSet<int> hiddenLines = markup?.HiddenLines ?? [];

    public Grid ToGrid()
    {
        if ((long)reader.RowCount * reader.FieldCount > MostVisitedCells)
        {
            throw Grid.TooLarge(source, 0);
        }

        var merges = (reader.MergeCells ?? []).Select(range => new MergedRange(
            range.FromRow + 1,
            range.FromColumn + 1,
            range.ToRow + 1,
            range.ToColumn + 1
        ));
        var hiddenColumns = markup?.HiddenColumns ?? [.. ColumnsWithoutWidth()];
        var grid = new Grid(source, $"sheet {Wording.Quote(source.Sheet ?? "")}", DecimalMark.Point, Rows())
        {
            Merges = [.. merges],
            HiddenColumns = hiddenColumns,
            HiddenLines = hiddenLines,
        };
        return OpenDurations.Settle(grid, givenMark: null);
    }

    private static string ErrorText(CellError error) =>
        error switch
        {
            CellError.NULL => "#NULL!",
            CellError.DIV0 => "#DIV/0!",
            CellError.VALUE => "#VALUE!",
            CellError.REF => "#REF!",
            CellError.NAME => "#NAME?",
            CellError.NUM => "#NUM!",
            _ => "#N/A",
        };

    private IEnumerable<int> ColumnsWithoutWidth() =>
        Enumerable.Range(1, reader.FieldCount).Where(column => reader.GetColumnWidth(column - 1) == 0);

    private IEnumerable<Cell[]> Rows()
    {
        var line = 0;
        while (reader.Read())
        {
            line++;
            if (markup is null && reader.RowHeight == 0)
            {
                hiddenLines.Add(line);
            }

            yield return WithMarkup(Values(line), line);
        }

        // The library ends with the last value, and formulas without one may follow.
        var marked = markup?.Formulas.Keys.Union(markup.Errors.Keys) ?? [];
        foreach (var later in marked.Where(each => each > line).Order())
        {
            yield return WithMarkup([], later);
        }
    }

    private List<Cell> Values(int line)
    {
        var width = reader.FieldCount;
        while (width > 0 && reader.IsDBNull(width - 1) && reader.GetCellError(width - 1) is null)
        {
            width--;
        }

        return [.. Enumerable.Range(0, width).Select(place => ToCell(place, line))];
    }

    private Cell[] WithMarkup(List<Cell> row, int line)
    {
        void Widen(int width)
        {
            while (row.Count < width)
            {
                row.Add(Cell.Of("", line, row.Count + 1));
            }
        }

        foreach (var (column, error) in markup?.Errors.GetValueOrDefault(line) ?? [])
        {
            Widen(column);
            row[column - 1] = new Cell(error, line, column, CellKind.Error);
        }

        foreach (var formula in markup?.Formulas.GetValueOrDefault(line) ?? [])
        {
            Widen(formula.Column);
            var cell = formula.HasValue
                ? row[formula.Column - 1]
                : new Cell($"={formula.Text}", line, formula.Column, CellKind.FormulaWithoutValue);
            row[formula.Column - 1] = cell with { Formula = formula.Text };
        }

        // A sheet's rows have no end, so a cell after the last value is empty rather than missing.
        Widen(row.Count == 0 ? 0 : Math.Min(reader.FieldCount, Limits.Machines));
        return [.. row];
    }

    private Cell ToCell(int place, int line)
    {
        var column = place + 1;
        if (reader.GetCellError(place) is { } error)
        {
            return new Cell(ErrorText(error), line, column, CellKind.Error);
        }

        return reader.GetValue(place) switch
        {
            double number when double.IsFinite(number) => FormatAt(place).ToCell(number, line, column),
            int whole => FormatAt(place).ToCell(whole, line, column),
            TimeSpan span => FormatAt(place).ToCell(span.TotalDays, line, column),
            DateTime date => FromDate(date, place, line),
            var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? "", line, column),
        };
    }

    // The library makes a date of every number with a clock format, so 30 hours come as a morning in January.
    private Cell FromDate(DateTime date, int place, int line)
    {
        var days = (date - DateTime.FromOADate(0)).TotalDays;

        // A binary workbook does not show its calendar, but no job takes the four years from 1900 to 1904.
        var countsFrom1904 = markup?.CountsFrom1904 ?? date.Year == 1904;
        var stored = days is >= 1 and < FirstOfMarch1900 ? days - 1 : days;
        var cell = FormatAt(place).ToCell(countsFrom1904 ? days - DaysTo1904 : stored, line, place + 1);
        var isDay = cell.IsNumber || (cell.Kind == CellKind.Date && date.Year > 1904);
        return isDay ? Format("yyyy-mm-dd").ToCell(days, line, place + 1) : cell;
    }

    private CellFormat FormatAt(int place) =>
        Format(
            reader.GetNumberFormatString(place, provider: null)
                ?? CellFormat.BuiltIn(reader.GetNumberFormatIndex(place))
        );

    private CellFormat Format(string code)
    {
        if (!formats.TryGetValue(code, out var format))
        {
            format = new CellFormat(code);
            formats.Add(code, format);
        }

        return format;
    }
}
