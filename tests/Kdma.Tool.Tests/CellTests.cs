using System.Globalization;
using System.IO.Compression;
using System.Security;
using Kdma.Files.Tables;

namespace Kdma.Tool.Tests;

/// <summary>What a single cell is taken for, in text and in workbooks.</summary>
public class CellTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    [Theory]
    [InlineData(5400, "1h30", "1H30", "1 h 30 min", "1,5 Std", "1.5h", "1:30", "1:30:00", "1:30 h", "PT1H30M")]
    [InlineData(5400, "1時間30分", "1小时30分钟", "1시간 30분", "1 ч 30 мин", "1 hour and 30 minutes", "90'")]
    [InlineData(720, "12 Min.", "12min", "12 mn", "１２分", "12\u00A0min", "12:00 min", "0 days 00:12:00")]
    [InlineData(90, "90\"", "90 s", "1'30\"", "1m30s", "1min30", "90 Sek.", "90秒", "1:30.0")]
    [InlineData(108_000, "30:00", "1 800 min")]
    public void Durations_are_read_as_people_write_them(int seconds, params string[] texts) =>
        Assert.All(texts, text => Assert.Equal(("Duration", seconds, text), Facts(Cell.Of(text, 1, 2))));

    [Theory]
    [InlineData("Text", "3M", "10S", "4H", "2d 4h", "1h5", "1:75", "12 mm", "5 min 1 h", "-5 min", "#12", "1.500 min")]
    [InlineData("Error", "#N/A", "#REF!", "#DIV/0!", "#NV", "#WERT!", "#¡VALOR!", "#ЗНАЧ!", "Err:502", "#####")]
    [InlineData("Date", "2026-03-01", "1.3.2026", "3/1/26", "01-Mar-26", "2026年3月1日", "8:00 AM", "2026-03-01 08:00")]
    [InlineData("Amount", "12%", "12,5 %", "$1,200.50", "12,50 €", "EUR 12", "1200円")]
    [InlineData("Dash", "-", "–", "—")]
    public void Other_text_is_told_apart(string kind, params string[] texts) =>
        Assert.All(texts, text => Assert.Equal((kind, 0, text), Facts(Cell.Of(text, 1, 2))));

    [Theory]
    [InlineData("A;1.500 min;2,5 min\nB;3 min;4 min", 90_000)]
    [InlineData("A,1.500 min,2.5 min\nB,3 min,4 min", 90)]
    [InlineData("3M,2H,1H\n4H,1.5H,3H", 7200)]
    [InlineData("Week 12\nA;1:30;2:00\nB;0:45;1:00", 5400)]
    [InlineData("Big gear 12 min 1 h\nShaft 5 min 2 h", 720)]
    public void The_cells_around_settle_what_one_leaves_open(string text, int seconds)
    {
        var row = new DelimitedText(new Source("jobs.csv"), text).ToGrid().Rows[^2];
        Assert.Equal((3, true, seconds), (row.Length, row[0].IsText, row[1].Seconds));
    }

    [Theory]
    [InlineData("h:mm", 5400)]
    [InlineData("h:mm", 108_000)]
    [InlineData("h:mm", 0)]
    [InlineData("[h]:mm", 108_000)]
    [InlineData("[h]:mm:ss", 9_000_001)]
    [InlineData("mm:ss", 61)]
    [InlineData("[m]", 6000)]
    [InlineData("[$-F400]h:mm:ss;@", 86_399)]
    [InlineData("h\"時\"mm\"分\"", 5400)]
    public void A_time_format_gives_the_exact_second_in_either_calendar(string format, int seconds)
    {
        var days = (seconds / 86_400.0).ToString("G15", CultureInfo.InvariantCulture);
        foreach (var from1904 in (bool[])[false, true])
        {
            var cell = Load($"<sheetData><row><c s='1'><v>{days}</v></c></row></sheetData>", format, from1904).Rows[0][
                0
            ];
            Assert.Equal((DurationForm.Formatted, seconds), (cell.DurationForm, cell.Seconds));
        }
    }

    [Theory]
    [InlineData("0\" min\"", "12", "Duration", 720, "12 min")]
    [InlineData("0.000\\ \\h", "1.125", "Duration", 4050, "1.125 h")]
    [InlineData("General\" Std.\"", "2", "Duration", 7200, "2 Std.")]
    [InlineData("00\\:00", "130", "Duration", 5400, "1:30")]
    [InlineData("0\" days\"", "2", "Text", 0, "2 days")]
    [InlineData("0.0\" kW\"", "2.5", "Plain", 0, "2.5")]
    [InlineData("#,##0.00_);[Red](#,##0.00)", "2.5", "Plain", 0, "2.5")]
    [InlineData("0.00E+00", "250", "Plain", 0, "250")]
    [InlineData("0%", "0.85", "Amount", 0, "85%")]
    [InlineData("#,##0.00\\ [$€-407]", "12", "Amount", 0, "12")]
    [InlineData("\"$\"#,##0", "12", "Amount", 0, "12")]
    [InlineData("dd.mm.yyyy", "46082", "Date", 0, "2026-03-01")]
    [InlineData("h:mm", "46082.5", "Date", 0, "2026-03-01 12:00")]
    public void A_number_format_says_what_the_number_is(
        string format,
        string value,
        string kind,
        int seconds,
        string text
    )
    {
        var cell = Load($"<sheetData><row><c s='1'><v>{value}</v></c></row></sheetData>", format).Rows[0][0];
        Assert.Equal((kind, seconds, text), Facts(cell));
    }

    [Fact]
    public void A_sheet_keeps_its_errors_formulas_merges_and_hidden_parts()
    {
        var grid = Load(
            """
            <cols><col min="2" max="3" width="9" hidden="1"/></cols><sheetData>
            <row r="1"><c r="A1"><v>1</v></c><c r="B1"><f t="shared" si="0">SUM(A1)</f><v>1</v></c></row>
            <row r="2" hidden="1"><c r="A2"><v>2</v></c><c r="B2"><f t="shared" si="0"/><v>2</v></c></row>
            <row r="4"><c r="A4" t="e"><v>#REF!</v></c><c r="C4" t="e"><v>#SPILL!</v></c></row>
            <row r="5"><c r="D5"><f>A1*2</f><v/></c></row>
            </sheetData><mergeCells><mergeCell ref="A6:B7"/></mergeCells>
            """
        );
        Assert.Equal([new MergedRange(6, 1, 7, 2)], grid.Merges);
        Assert.Equal([2], grid.HiddenLines);
        Assert.Equal([2, 3], grid.HiddenColumns.Order());
        Assert.Equal("SUM(A1)", grid.Rows[1][1].Formula);

        string Fault(Cell cell) =>
            Assert.Throws<InputException>(() => grid.Source.Number(cell, Quantity.Time, DecimalMark.Point)).Cause;
        Assert.Matches(@"error #REF!.*\(cell A4\)", Fault(grid.Rows[2][0]));
        Assert.Matches(@"error #SPILL!.*\(cell C4\)", Fault(grid.Rows[2][2]));
        Assert.Matches(@"formula without a saved value.*\(cell D5\)", Fault(grid.Rows[3][3]));
    }

    [Fact]
    public void An_OpenDocument_file_is_refused_by_name()
    {
        var file = Pack(("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", "<a/>"));
        Samples.Refused(() => InstanceReader.Read(file), 0, 0, "OpenDocument");
    }

    private static (string, decimal, string) Facts(Cell cell) => ($"{cell.Kind}", cell.Seconds, cell.Text);

    private static Grid Load(string sheet, string format = "0", bool from1904 = false)
    {
        var file = Pack(
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'><workbookPr date1904='{(from1904 ? 1 : 0)}'/>"
                    + "<sheets><sheet name='Jobs' sheetId='1' r:id='a'/></sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/>"
                    + $"<Relationship Id='b' Type='{Links}/styles' Target='styles.xml'/></Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><numFmts>"
                    + $"<numFmt numFmtId='164' formatCode='{SecurityElement.Escape(format)}'/></numFmts><cellXfs>"
                    + "<xf numFmtId='0'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>"
            ),
            ("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{Main}'>{sheet}</worksheet>")
        );
        return new Workbook(file).Sheets[0].Grid;
    }

    private static InputFile Pack(params (string Path, string Text)[] parts)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(path).Open());
                writer.Write(text);
            }
        }

        return new InputFile("jobs.xlsx", stream.ToArray());
    }
}
