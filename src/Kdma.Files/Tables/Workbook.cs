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

    private const string NoWorkbook = "this is not an Excel workbook; save it as xlsx or CSV";

    // Excel's calendar begins here, so a date up to this year is taken for a time without one.
    private const int FirstExcelYear = 1900;

    private readonly InputFile file;
    private readonly List<SheetTab> sheets;

    // The library asks for a legacy code page even where the workbook uses none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(InputFile file)
    {
        this.file = file;
        InputFile.CheckSize(file.Name, file.Bytes.Length);
        sheets = Open(ListSheets);
    }

    // The first bytes of an xlsx file, which is a zip archive, and of an xls file.
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> XlsSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool LooksLikeWorkbook(InputFile file) =>
        file.Bytes.AsSpan().StartsWith(ZipSignature) || file.Bytes.AsSpan().StartsWith(XlsSignature);

    /// <summary>The times, with the power, machines and settings sheets where they exist.</summary>
    public Shop ReadShop(ReadOptions options, List<string> notes)
    {
        var times = options.Sheet is null ? FindTimes() : Read(NameOf(options.Sheet));
        var shop = JobTable.Read(times, Quantity.Time, options, notes);
        List<string> unread = [.. sheets.Select(sheet => sheet.Name).Where(name => name != times.Source.Sheet)];
        if (TakeSheet(unread, MachinesSheet) is { } machines)
        {
            shop = shop.WithMachineValues(machines, options, notes);
        }

        if (TakeSheet(unread, PowerSheet) is { } power)
        {
            shop = shop.WithPower(power, options, notes);
        }

        if (TakeSheet(unread, SettingsSheet) is { } settings)
        {
            shop = shop.WithSettings(settings, options, notes);
        }

        if (unread.Count > 0)
        {
            var names = Wording.List(unread.Select(Wording.Quote));
            notes.Add($"Ignored sheet {names}. Choose the sheet of times with --sheet.");
        }

        return shop;
    }

    /// <summary>The sheet that plays this role, else the first.</summary>
    public Grid ReadRole(string role)
    {
        var sheet = sheets.Find(each => Role(each.Name) == role) ?? sheets[0];
        return Read(sheet.Name);
    }

    private static List<SheetTab> ListSheets(IExcelDataReader reader)
    {
        List<SheetTab> sheets = [];
        do
        {
            sheets.Add(new SheetTab(reader.Name, Visible: reader.VisibleState is null or "visible"));
        } while (reader.NextResult());

        return sheets;
    }

    private static string? Role(string sheet) =>
        Vocabulary.HeadingKey(sheet) switch
        {
            "times" or "processingtimes" or "processingtime" => TimesSheet,
            "power" or "processingpower" => PowerSheet,
            "machines" => MachinesSheet,
            "settings" => SettingsSheet,
            _ => null,
        };

    /// <summary>Reads the sheet that plays this role, and strikes it off; null if it is missing or empty.</summary>
    private Grid? TakeSheet(List<string> unread, string role)
    {
        var name = unread.Find(each => Role(each) == role);
        if (name is null)
        {
            return null;
        }

        unread.Remove(name);
        var grid = Read(name);
        return grid.Rows.Count > 0 ? grid : null;
    }

    /// <summary>The sheet that the user gave by its name, else by its number from 1.</summary>
    private string NameOf(string wanted)
    {
        var named = sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (named is not null)
        {
            return named.Name;
        }

        if (int.TryParse(wanted, out var number) && number >= 1 && number <= sheets.Count)
        {
            return sheets[number - 1].Name;
        }

        var names = Wording.List(sheets.Select(sheet => Wording.Quote(sheet.Name)));
        throw file.Error($"there is no sheet {Wording.Quote(wanted)}, only {names}");
    }

    private Grid FindTimes()
    {
        var likeliestFirst = sheets
            .OrderByDescending(sheet => Role(sheet.Name) == TimesSheet)
            .ThenByDescending(sheet => sheet.Visible)
            .ThenByDescending(sheet => Role(sheet.Name) is null)
            .Select(sheet => sheet.Name)
            .ToList();
        var candidates = likeliestFirst.Where(name => Role(name) is null or TimesSheet).Select(Read);
        return candidates.FirstOrDefault(grid => Role(grid.Source.Sheet!) == TimesSheet || HasRowsOfNumbers(grid))
            ?? candidates.FirstOrDefault(HasNumber)
            ?? Read(likeliestFirst[0]);
    }

    // A cover sheet may hold a number or two, but no rows of them.
    private static bool HasRowsOfNumbers(Grid grid) => grid.Rows.Count(row => row.Count(cell => cell.IsNumber) > 1) > 1;

    private static bool HasNumber(Grid grid) => grid.Rows.Any(row => row.Any(cell => cell.IsNumber));

    private Grid Read(string sheet) => Open(reader => Read(reader, sheet));

    private Grid Read(IExcelDataReader reader, string sheet)
    {
        while (reader.Name != sheet)
        {
            if (!reader.NextResult())
            {
                break;
            }
        }

        var source = new Source(file.Name, sheet);
        if ((long)reader.RowCount * reader.FieldCount > MostVisitedCells)
        {
            throw Grid.TooLarge(source, 0);
        }

        return new Grid(source, $"sheet {Wording.Quote(sheet)}", DecimalMark.Point, Rows(reader));
    }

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
            var places = Enumerable.Range(0, length);
            yield return [.. places.Select(place => ToCell(reader.GetValue(place), line, place + 1))];
        }
    }

    private static Cell ToCell(object? value, int line, int column)
    {
        if (value is double number && double.IsFinite(number))
        {
            // Excel keeps 15 digits; those beyond are noise from binary arithmetic.
            return new Cell(number.ToString("G15", CultureInfo.InvariantCulture), line, column, CellKind.Plain);
        }

        if (value is DateTime date)
        {
            var format = date.Year <= FirstExcelYear ? "H:mm:ss" : "yyyy-MM-dd";
            return Cell.Of(date.ToString(format, CultureInfo.InvariantCulture), line, column);
        }

        return Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", line, column);
    }

    private T Open<T>(Func<IExcelDataReader, T> read)
    {
        try
        {
            CheckPacked();
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes, writable: false));
            if (reader.ResultsCount <= 0)
            {
                throw file.Error(NoWorkbook);
            }

            return read(reader);
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged workbook surfaces as almost any kind of exception.
            throw file.Error(
                "the workbook cannot be read; it may be damaged, cut off or locked by a password "
                    + $"({Wording.Printable(error.Message)})"
            );
        }
    }

    // ZipArchive never unpacks more than an entry declares.
    private void CheckPacked()
    {
        if (!file.Bytes.AsSpan().StartsWith(ZipSignature))
        {
            return;
        }

        using var archive = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
        var unpackedBytes = archive.Entries.Sum(entry => Math.Min(entry.Length, int.MaxValue));
        InputFile.CheckSize(file.Name, unpackedBytes, "unpacked, the workbook");
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw file.Error(NoWorkbook);
        }
    }

    private sealed record SheetTab(string Name, bool Visible);
}
