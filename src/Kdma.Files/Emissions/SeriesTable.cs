using System.Text.Json;
using System.Text.RegularExpressions;
using Kdma.Files.Json;
using Kdma.Files.Tables;

namespace Kdma.Files.Emissions;

/// <summary>A grid's file as rows of cells under headings, whether it was CSV, a sheet or JSON.</summary>
/// <param name="Source">The file.</param>
/// <param name="Headings">One per column; empty where there is none.</param>
/// <param name="Rows">Those below the headings.</param>
/// <param name="UsualMark">The decimal mark that goes with the format.</param>
internal sealed partial record SeriesTable(Source Source, string[] Headings, List<Cell[]> Rows, DecimalMark? UsualMark)
{
    /// <summary>Two years of five minutes, for two areas.</summary>
    public const int MostRows = 500_000;

    private const int MostColumns = 200;

    // So many rows show what a column holds.
    private const int RowsSampled = 200;

    public string Place => Source.Sheet is { } sheet ? $"sheet {Wording.Quote(sheet)}" : Source.File;

    public IEnumerable<int> Columns => Enumerable.Range(0, Headings.Length);

    public static SeriesTable Of(Grid sheet) => Of(sheet.Source, sheet.Rows, sheet.UsualMark);

    public static SeriesTable Of(InputFile file, ReadOptions options)
    {
        if (Workbook.LooksLikeWorkbook(file))
        {
            return Of(new WorkbookShop(file).ReadRole(Workbook.GridSheet));
        }

        // The options' decimal mark and encoding are the shop's, and a provider's file has its own.
        var source = new Source(file.Name);
        var text = TextDecoder.Decode(file, null).Text;
        if (JsonPart.LooksLikeJson(file.Name, text) || text.AsSpan().TrimStart().StartsWith('['))
        {
            try
            {
                return OfJson(source, text);
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                throw source.Error($"the JSON cannot be read: {Wording.Printable(error.Message)}");
            }
        }

        if (text.AsSpan().Count('\n') > MostRows)
        {
            throw TooLarge(source);
        }

        // A list of values with decimal commas would pass for two columns.
        var delimited = new DelimitedText(source, text, CommaDecimals().IsMatch(text) ? DecimalMark.Comma : null);
        return Of(source, delimited.Rows(), delimited.UsualMark);
    }

    public IEnumerable<Cell> Column(int column) => Rows.Select(row => Grid.At(row, column));

    /// <summary>Whether most of a column's filled cells are so.</summary>
    public bool Mostly(int column, Func<Cell, bool> fits)
    {
        var sample = Column(column).Where(cell => cell.IsFilled).Take(RowsSampled).ToList();
        return sample.Count(fits) * 2 > sample.Count;
    }

    public string Describe(int column) =>
        Headings[column] == "" ? $"column {column + 1}" : $"'{Wording.Printable(Headings[column])}'";

    private static InputException TooLarge(Source source) =>
        source.Error(
            $"a grid's file may have {MostRows} rows of {MostColumns} columns at most; keep the weeks that you plan"
        );

    // The headings are the last row before the first number. What stands above them is a title.
    private static SeriesTable Of(Source source, IEnumerable<Cell[]> all, DecimalMark? usualMark)
    {
        static bool HoldsData(Cell[] row) =>
            row.Any(cell => cell.IsNumber || cell.Kind is CellKind.Amount or CellKind.Date);

        List<Cell[]> rows = [.. all.Where(row => row.Any(cell => cell.IsFilled) && !row.IsComment())];
        var first = rows.FindIndex(HoldsData);
        if (first < 0)
        {
            throw source.Error("there are no emission values in it");
        }

        var header = first > 0 ? rows[first - 1] : [];
        rows.RemoveRange(0, first);
        var width = rows.Max(row => Array.FindLastIndex(row, cell => cell.IsFilled)) + 1;
        if (width > MostColumns)
        {
            throw TooLarge(source);
        }

        string[] headings =
        [
            .. Enumerable.Range(0, width).Select(place => place < header.Length ? header[place].Text : ""),
        ];
        if (header.Length > 1 && rows.Find(row => row.Skip(header.Length).Any(cell => cell.IsFilled)) is { } longer)
        {
            throw source.Error(
                longer[header.Length],
                "this row is longer than the header; if it has a decimal comma, part the columns with semicolons"
            );
        }

        return new SeriesTable(source, headings, rows, usualMark);
    }

    // The first list in the file has a record per row. Nested members become columns such as "intensity actual".
    private static SeriesTable OfJson(Source source, string text)
    {
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        var list = FirstList(JsonElement.Parse(text, options))
            ?? throw source.Error("there is no list of emission values in it");
        OrderedDictionary<string, int> columns = [];
        List<Cell[]> rows = [];
        foreach (var record in list.EnumerateArray())
        {
            var members = Members(record, "").ToList();
            members.ForEach(member => columns.TryAdd(member.Name, columns.Count));
            if (rows.Count >= MostRows || columns.Count > MostColumns)
            {
                throw TooLarge(source);
            }

            Cell[] row = [.. Enumerable.Repeat(Cell.Of("", 0, 0), Math.Max(1, columns.Count))];
            members.ForEach(member => row[columns[member.Name]] = Cell.Of(member.Text, 0, 0));
            rows.Add(row);
        }

        return new SeriesTable(source, [.. columns.Keys], rows, DecimalMark.Point);
    }

    private static JsonElement? FirstList(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Array when element.GetArrayLength() > 0 => element,
            JsonValueKind.Object => element
                .EnumerateObject()
                .Select(member => FirstList(member.Value))
                .FirstOrDefault(list => list is not null),
            _ => null,
        };

    private static IEnumerable<(string Name, string Text)> Members(JsonElement element, string name) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => element
                .EnumerateObject()
                .SelectMany(member => Members(member.Value, $"{name} {member.Name}".Trim())),
            JsonValueKind.Array => [],
            _ => [(name, element.ToString())],
        };

    [GeneratedRegex(
        @"^[^,]*?(\n|^)([01],[0-9]+\s*(\n|\z)){3,}\s*\z",
        RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking
    )]
    private static partial Regex CommaDecimals();
}
