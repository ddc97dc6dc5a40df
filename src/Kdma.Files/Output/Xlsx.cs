using System.Text.RegularExpressions;
using Kdma.Scheduling;
using NodaTime;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Kdma.Files.Output;

/// <summary>Writes an Excel workbook, with the same bytes for the same content.</summary>
internal sealed partial class Xlsx
{
    // In points.
    private const double TitleSize = 14;
    private const double LineHeight = 15;

    // In characters, what the indent and the breaks between words take from a line.
    private const double LostPerLine = 2;

    private static readonly System.Drawing.Color HeadingFill = System.Drawing.Color.FromArgb(0xE4, 0xE7, 0xEB);

    private readonly Spreadsheet workbook;
    private readonly Dictionary<XlsxLook, StyleId> styles = [];

    private Xlsx(Spreadsheet workbook) => this.workbook = workbook;

    /// <param name="stream">Where the workbook goes.</param>
    /// <param name="sheets">Its sheets.</param>
    /// <param name="signature">Text by which <see cref="XlsxPackage.IsSigned"/> knows the file again.</param>
    public static async Task WriteAsync(Stream stream, IReadOnlyList<XlsxSheet> sheets, string? signature = null)
    {
        using var draft = new MemoryStream();
        var options = new SpreadCheetahOptions { DocumentProperties = null };
        await using (var workbook = await Spreadsheet.CreateNewAsync(draft, options))
        {
            var writer = new Xlsx(workbook);
            foreach (var sheet in sheets)
            {
                await writer.AddSheetAsync(sheet);
            }

            await workbook.FinishAsync();
        }

        await stream.WriteAsync(XlsxPackage.Finish(draft, sheets, signature));
    }

    private static WorksheetOptions Options(XlsxSheet sheet)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = sheet.Header is null ? null : 1,
            DefaultColumnWidth = sheet.ColumnWidth,
        };
        foreach (var (index, column) in sheet.Columns.Index())
        {
            options.Column(index + 1).Width = column.Width;
        }

        return options;
    }

    // LibreOffice does not fit rows to wrapped text when it opens this file.
    private static RowOptions? HeightFor(XlsxSheet sheet, IReadOnlyList<object> row)
    {
        static double Lines(object value, XlsxColumn column) =>
            value switch
            {
                string text => Math.Ceiling(text.Length / (column.Width - LostPerLine)),
                XlsxStyled { Look: XlsxLook.Title } => 2,
                _ => 1,
            };

        var lines = row.Zip(sheet.Columns, Lines).DefaultIfEmpty().Max();
        return lines > 1 ? new RowOptions { Height = lines * LineHeight } : null;
    }

    private static Style StyleOf(XlsxLook look)
    {
        var style = new Style();
        style.Font.Bold = look is XlsxLook.Title or XlsxLook.TextHeading or XlsxLook.NumberHeading;
        style.Alignment.Vertical = VerticalAlignment.Top;
        style.Alignment.WrapText = look is XlsxLook.Text or XlsxLook.TextHeading or XlsxLook.NumberHeading;
        style.Format = look switch
        {
            XlsxLook.Text => NumberFormat.Standard(StandardNumberFormat.Text),
            XlsxLook.Kilograms => NumberFormat.Custom("0.000"),
            XlsxLook.Percent => NumberFormat.Custom("0.00%"),
            XlsxLook.Moment => NumberFormat.Custom("ddd yyyy-mm-dd hh:mm"),
            _ => null,
        };
        if (look is XlsxLook.Text or XlsxLook.TextHeading)
        {
            // Keeps text clear of a number in the column before.
            style.Alignment.Horizontal = HorizontalAlignment.Left;
            style.Alignment.Indent = 1;
        }
        else if (look is XlsxLook.Title)
        {
            style.Font.Size = TitleSize;
        }
        else
        {
            style.Alignment.Horizontal = HorizontalAlignment.Right;
        }

        if (look is XlsxLook.TextHeading or XlsxLook.NumberHeading)
        {
            style.Fill.Color = HeadingFill;
        }

        return style;
    }

    // Excel reads _x0041_ as the letter A, unless its first underscore is written in that way too.
    private static string Escape(string text) => CharacterCode().Replace(Wording.Printable(text), "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex CharacterCode();

    private async Task AddSheetAsync(XlsxSheet sheet)
    {
        await workbook.StartWorksheetAsync(sheet.Name, Options(sheet));
        if (sheet.Header is not null)
        {
            var headings = sheet.Header.Select((text, column) => ToCell(text, sheet.ColumnAt(column)?.HeadingLook));
            await workbook.AddRowAsync(headings.ToArray(), HeightFor(sheet, sheet.Header));
        }

        foreach (var row in sheet.Rows)
        {
            var cells = row.Select((value, column) => ToCell(value, sheet.ColumnAt(column)?.Look));
            await workbook.AddRowAsync(cells.ToArray(), HeightFor(sheet, row));
        }
    }

    private StyledCell ToCell(object value, XlsxLook? look) =>
        value switch
        {
            XlsxStyled styled => ToCell(styled.Value, styled.Look),
            "" when look is not (XlsxLook.TextHeading or XlsxLook.NumberHeading) => default,
            decimal number => new StyledCell(Portable.ToDouble(number), IdOf(look)),
            double number => new StyledCell(number, IdOf(look)),
            LocalDateTime moment => new StyledCell(moment.ToDateTimeUnspecified().ToOADate(), IdOf(XlsxLook.Moment)),
            int number => new StyledCell(number, IdOf(look)),
            _ => new StyledCell(Escape((string)value), IdOf(look)),
        };

    private StyleId? IdOf(XlsxLook? look)
    {
        if (look is null)
        {
            return null;
        }

        if (!styles.TryGetValue(look.Value, out var id))
        {
            id = workbook.AddStyle(StyleOf(look.Value));
            styles.Add(look.Value, id);
        }

        return id;
    }
}
