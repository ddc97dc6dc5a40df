using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Kdma.Files.Output;

/// <summary>Writes CSV that a spreadsheet opens as it was meant.</summary>
internal static class Csv
{
    public static void Write(Stream stream, IEnumerable<string> header, IEnumerable<IEnumerable<object>> rows)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",

            // A spreadsheet may split at these too, depending on its language.
            ShouldQuote = field => field.Field.AsSpan().ContainsAny(",;\""),
        };
        using var csv = new CsvWriter(new StreamWriter(stream, leaveOpen: true), configuration);
        foreach (var row in rows.Prepend(header))
        {
            foreach (var value in row)
            {
                csv.WriteField(Field(value));
            }

            csv.NextRecord();
        }
    }

    private static string? Field(object value) =>
        value switch
        {
            string text => AsText(Wording.Printable(text).Trim()),
            decimal number => Wording.Number(number),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    // An apostrophe keeps a spreadsheet from running the cell as a formula.
    private static string AsText(string text) => text is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}
