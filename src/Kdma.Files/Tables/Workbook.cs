using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Kdma.Files.Workbooks;

namespace Kdma.Files.Tables;

/// <summary>A sheet of a workbook, whose cells are read when they are first asked for.</summary>
internal sealed class Sheet(string name, bool isHidden, Func<Grid> read)
{
    private readonly Lazy<Grid> grid = new(read);

    public string Name => name;

    public bool IsHidden => isHidden;

    /// <exception cref="InputException">The sheet is damaged or too large.</exception>
    public Grid Grid => grid.Value;
}

/// <summary>Loads the sheets of a workbook.</summary>
internal sealed class Workbook
{
    public const string TimesSheet = "Times";
    public const string PowerSheet = "Power";
    public const string MachinesSheet = "Machines";
    public const string SettingsSheet = "Settings";
    public const string ChangeoversSheet = "Changeovers";
    public const string GridSheet = "Grid";

    private const string NoWorkbook = "this is not an Excel workbook; save it as xlsx or CSV";

    private readonly InputFile file;

    // The library asks for a legacy code page even where the workbook uses none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(InputFile file)
    {
        this.file = file;
        InputFile.CheckSize(file.Name, file.Bytes.Length);
        Sheets = Open(ListSheets);
    }

    /// <summary>At least one, in the order of their tabs.</summary>
    public IReadOnlyList<Sheet> Sheets { get; }

    // The first bytes of an xlsx file, which is a zip archive, and of an xls file.
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> XlsSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool LooksLikeWorkbook(InputFile file) =>
        file.Bytes.AsSpan().StartsWith(ZipSignature) || file.Bytes.AsSpan().StartsWith(XlsSignature);

    private bool IsPacked => file.Bytes.AsSpan().StartsWith(ZipSignature);

    private List<Sheet> ListSheets(IExcelDataReader reader)
    {
        List<Sheet> sheets = [];
        do
        {
            var name = reader.Name ?? "";
            var isHidden = reader.VisibleState is not (null or "visible");
            sheets.Add(new Sheet(name, isHidden, () => Open(reopened => Read(reopened, name))));
        } while (reader.NextResult());

        return sheets;
    }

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
        using var archive = IsPacked ? Unpack() : null;
        var markup = archive is null ? null : SheetMarkup.Read(archive, source);
        return new ExcelSheet(reader, source, markup).ToGrid();
    }

    private ZipArchive Unpack() => new(new MemoryStream(file.Bytes, writable: false));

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
        if (!IsPacked)
        {
            return;
        }

        using var archive = Unpack();
        var unpackedBytes = archive.Entries.Sum(entry => Math.Min(entry.Length, int.MaxValue));
        InputFile.CheckSize(file.Name, unpackedBytes, "unpacked, the workbook");
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw file.Error(OtherFormats.OfArchive(archive));
        }
    }
}
