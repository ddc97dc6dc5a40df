using System.Globalization;
using SpreadCheetah;

namespace Kdma.Tool.Tests;

internal static class Workbooks
{
    /// <summary>A workbook from comma-separated text per sheet. A semicolon stands for a comma inside a text cell.</summary>
    public static async Task<InputFile> Of(params (string Name, string Rows)[] sheets)
    {
        using var stream = new MemoryStream();
        await using var workbook = await Spreadsheet.CreateNewAsync(stream);
        foreach (var (name, rows) in sheets)
        {
            await workbook.StartWorksheetAsync(name);
            foreach (var row in rows.Split('\n'))
            {
                await workbook.AddRowAsync(
                    row.Split(',')
                        .Select(cell =>
                            double.TryParse(cell, CultureInfo.InvariantCulture, out var number)
                                ? new DataCell(number)
                                : new DataCell(cell == "" ? null : cell.Replace(';', ','))
                        )
                        .ToArray()
                );
            }
        }

        await workbook.FinishAsync();
        return new InputFile("jobs.xlsx", stream.ToArray());
    }
}
