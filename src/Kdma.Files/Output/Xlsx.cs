using Kdma.Scheduling;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Kdma.Files.Output;

/// <summary>A sheet to write. Each cell is a string or a decimal, and the header stays in view.</summary>
internal sealed record XlsxSheet(string Name, string[]? Header, IEnumerable<object[]> Rows, double ColumnWidth);

/// <summary>Writes an Excel workbook.</summary>
internal static class Xlsx
{
    public static async Task WriteAsync(Stream stream, IEnumerable<XlsxSheet> sheets)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null };
        await using var workbook = await Spreadsheet.CreateNewAsync(stream, options);
        foreach (var sheet in sheets)
        {
            await AddSheetAsync(workbook, sheet);
        }

        await workbook.FinishAsync();
    }

    private static async Task AddSheetAsync(Spreadsheet workbook, XlsxSheet sheet)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = sheet.Header is null ? null : 1,
            DefaultColumnWidth = sheet.ColumnWidth,
        };
        await workbook.StartWorksheetAsync(sheet.Name, options);

        var rows = sheet.Header is null ? sheet.Rows : sheet.Rows.Prepend(sheet.Header);
        foreach (var row in rows)
        {
            await workbook.AddRowAsync(row.Select(ToCell).ToArray());
        }
    }

    private static DataCell ToCell(object value) =>
        value is decimal number
            ? new DataCell(Portable.ToDouble(number))
            : new DataCell(Wording.Printable((string)value));
}
