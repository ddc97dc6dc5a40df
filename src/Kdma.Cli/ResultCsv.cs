using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using Kdma.Files;
using Kdma.Pipeline;

namespace Kdma.Cli;

/// <summary>Writes a result table as CSV from which every value can be read back exactly.</summary>
/// <param name="Mark">With a decimal comma, semicolons part the fields.</param>
/// <param name="ForExcel">Whether to name the encoding, and to shield what a spreadsheet would reinterpret.</param>
internal sealed record ResultCsv(DecimalMark Mark, bool ForExcel)
{
    private const int BufferSize = 1 << 16;

    // Excel keeps 15 digits of a number, and 255 characters of a text in a formula.
    private const long LargestExactInExcel = 999_999_999_999_999;
    private const int LongestFormulaText = 255;

    // A reader that guesses the separator may split at any of these.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public void Write(StoredTable table, Stream stream, CancellationToken cancellation)
    {
        var configuration = new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Mark == DecimalMark.Comma ? ";" : ",",
            NewLine = "\n",
        };
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: ForExcel);
        using var csv = new CsvWriter(new StreamWriter(stream, encoding, BufferSize, leaveOpen: true), configuration);
        foreach (var row in table.Rows().Prepend([.. table.ColumnNames]))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var value in row)
            {
                var text = TextOf(value);
                csv.WriteField(text ?? Bare(value), shouldQuote: text is not null && MustBeQuoted(text));
            }

            csv.NextRecord();
        }
    }

    // Quotes tell an empty text from a missing value.
    private static bool MustBeQuoted(string text) =>
        text is "" or [' ', ..] or [.., ' '] || text.AsSpan().ContainsAny(NeedQuotes);

    /// <summary>A spreadsheet would run =A1, make a date of 1.5 or 1-2, and round a seed.</summary>
    private static string Shielded(string text)
    {
        var isFormula = text is ['=' or '+' or '-' or '@', ..];
        if (text.Length > LongestFormulaText || text.Any(char.IsControl))
        {
            return isFormula ? $"'{text}" : text;
        }

        var looksLikeValue = text is [(>= '0' and <= '9') or '.' or ',', ..];
        return isFormula || looksLikeValue ? $"=\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>Null for a value that is not written as text.</summary>
    private string? TextOf(object? value) =>
        value switch
        {
            string text => ForExcel ? Shielded(text) : text,
            long and (> LargestExactInExcel or < -LargestExactInExcel) when ForExcel => Shielded(Bare(value)),
            _ => null,
        };

    // R, pandas and DuckDB all read these spellings.
    private string Bare(object? value) =>
        value switch
        {
            null => "",
            bool flag => flag ? "true" : "false",
            double.PositiveInfinity => "Inf",
            double.NegativeInfinity => "-Inf",
            double number when Mark == DecimalMark.Comma => Shortest(number).Replace('.', ','),
            double number => Shortest(number),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static string Shortest(double number) => number.ToString("R", CultureInfo.InvariantCulture);
}
