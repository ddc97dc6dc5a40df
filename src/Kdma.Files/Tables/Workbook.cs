using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Kdma.Files.Tables;

/// <summary>The sheets of an Excel workbook, each read when it is asked for.</summary>
internal sealed class Workbook
{
    public const string TimesSheet = "Times";
    public const string PowerSheet = "Power";
    public const string MachinesSheet = "Machines";
    public const string SettingsSheet = "Settings";

    // Formatting can stretch a sheet far beyond its values, and the library visits every cell.
    private const long MostVisitedCells = 100_000_000;

    private readonly InputFile file;
    private readonly List<(string Name, bool Visible)> sheets = [];

    // The library asks for a legacy code page even where the workbook uses none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(InputFile file)
    {
        this.file = file;
        InputFile.CheckSize(file.Name, file.Bytes.Length);
        Open(reader =>
        {
            do
            {
                sheets.Add((reader.Name, reader.VisibleState is null or "visible"));
            } while (reader.NextResult());
            return sheets;
        });
    }

    public static bool LooksLikeWorkbook(InputFile file) =>
        file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The times, with the power, machines and settings sheets where they exist.</summary>
    public Shop ReadShop(ReadOptions options, List<string> notes)
    {
        var times = TimesGrid(options.Sheet);
        var shop = JobTable.Read(times, Quantity.Time, options, notes);
        List<string> unread = [.. sheets.Select(sheet => sheet.Name).Where(name => name != times.Source.Sheet)];
        Grid? Take(string role) =>
            unread.Find(name => Role(name) == role) is { } name
            && unread.Remove(name)
            && Read(name) is { Rows.Count: > 0 } grid
                ? grid
                : null;

        shop = Take(MachinesSheet) is { } machines ? shop.WithMachineValues(machines, options, notes) : shop;
        shop = Take(PowerSheet) is { } power ? shop.WithPower(power, options, notes) : shop;
        shop = Take(SettingsSheet) is { } settings ? shop.WithSettings(settings, options, notes) : shop;
        if (unread.Count > 0)
        {
            notes.Add(
                $"Ignored sheet {Wording.List(unread.Select(Wording.Quote))}. Choose the sheet of times with --sheet."
            );
        }

        return shop;
    }

    /// <summary>The sheet that plays this role, else the first.</summary>
    public Grid ReadRole(string role) => Read(sheets.Find(sheet => Role(sheet.Name) == role).Name ?? sheets[0].Name);

    private static string? Role(string sheet) =>
        Wording.Key(Vocabulary.WithoutBrackets(sheet)) switch
        {
            "times" or "processingtimes" or "processingtime" => TimesSheet,
            "power" or "processingpower" => PowerSheet,
            "machines" => MachinesSheet,
            "settings" => SettingsSheet,
            _ => null,
        };

    private Grid TimesGrid(string? wanted)
    {
        if (wanted is not null)
        {
            var named = sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)).Name;
            var numbered = int.TryParse(wanted, out var number) ? sheets.ElementAtOrDefault(number - 1).Name : null;
            return Read(
                named
                    ?? numbered
                    ?? throw file.Error(
                        $"there is no sheet {Wording.Quote(wanted)}, only {Wording.List(sheets.Select(sheet => Wording.Quote(sheet.Name)))}"
                    )
            );
        }

        // A cover sheet may hold a number or two, but no rows of them.
        var likely = sheets
            .OrderBy(sheet => (Role(sheet.Name) != TimesSheet, !sheet.Visible, Role(sheet.Name) is not null))
            .Select(sheet => sheet.Name)
            .ToList();
        var plain = likely.Where(name => Role(name) is null or TimesSheet).Select(Read);
        return plain.FirstOrDefault(grid =>
            Role(grid.Source.Sheet!) == TimesSheet || grid.Rows.Count(row => row.Count(cell => cell.IsNumber) > 1) > 1
        )
            ?? plain.FirstOrDefault(grid => grid.Rows.Any(row => row.Any(cell => cell.IsNumber)))
            ?? Read(likely[0]);
    }

    private Grid Read(string sheet) =>
        Open(reader =>
        {
            while (reader.Name != sheet && reader.NextResult()) { }

            var source = new Source(file.Name, sheet);
            return (long)reader.RowCount * reader.FieldCount > MostVisitedCells
                ? throw Grid.TooLarge(source, 0)
                : new Grid(source, $"sheet {Wording.Quote(sheet)}", DecimalMark.Point, Rows(reader));
        });

    private static IEnumerable<Cell[]> Rows(IExcelDataReader reader)
    {
        for (var line = 1; reader.Read(); line++)
        {
            var width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
            {
                width--;
            }

            // A sheet's rows have no end, so a cell after the last value is empty rather than missing.
            var length = width == 0 ? 0 : Math.Max(width, Math.Min(reader.FieldCount, Scheduling.Limits.Machines));
            yield return
            [
                .. Enumerable.Range(0, length).Select(place => ToCell(reader.GetValue(place), line, place + 1)),
            ];
        }
    }

    private static Cell ToCell(object? value, int line, int column) =>
        value switch
        {
            // Excel keeps 15 digits; those beyond are noise from binary arithmetic.
            double number when double.IsFinite(number) => new Cell(
                number.ToString("G15", CultureInfo.InvariantCulture),
                line,
                column,
                CellKind.Plain
            ),
            DateTime date => Cell.Of(
                date.ToString(date.Year <= 1900 ? "H:mm:ss" : "yyyy-MM-dd", CultureInfo.InvariantCulture),
                line,
                column
            ),
            _ => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", line, column),
        };

    private T Open<T>(Func<IExcelDataReader, T> read)
    {
        try
        {
            CheckPacked();
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes, writable: false));
            return reader.ResultsCount > 0
                ? read(reader)
                : throw file.Error("this is not an Excel workbook; save it as xlsx or CSV");
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged workbook surfaces as almost any kind of exception.
            throw file.Error(
                $"the workbook cannot be read; it may be damaged, cut off or locked by a password ({Wording.Printable(error.Message)})"
            );
        }
    }

    // ZipArchive never unpacks more than an entry declares.
    private void CheckPacked()
    {
        if (file.Bytes[0] == 'P')
        {
            using var archive = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
            InputFile.CheckSize(
                file.Name,
                archive.Entries.Sum(entry => Math.Min(entry.Length, int.MaxValue)),
                "unpacked, the workbook"
            );
            if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
            {
                throw file.Error("this is not an Excel workbook; save it as xlsx or CSV");
            }
        }
    }
}
