using System.Xml.Linq;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>One worksheet of an xlsx file.</summary>
/// <param name="leavesCalculation">Writes numbers as formulas without values, for a program to calculate.</param>
internal sealed class SheetAsXml(SheetPage page, bool leavesCalculation)
{
    public static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private const int MinutesPerDay = 24 * 60;
    private const int Letters = 26;

    private readonly Dictionary<SheetEntry, (int Row, int Column)> places = page
        .Rows.SelectMany((entries, row) => entries.Select((entry, column) => (entry, place: (row, column))))
        .ToDictionary(cell => cell.entry, cell => cell.place);

    public static XElement Element(string name, params object[] content) => new(Main + name, content);

    public static XAttribute Set(string name, object value) => new(name, value);

    public XElement ToXml()
    {
        var hidden = page
            .InHiddenColumns.Select(entry => places[entry].Column + 1)
            .Select(column =>
                Element("col", Set("min", column), Set("max", column), Set("width", 9), Set("hidden", 1))
            );
        var merges = page.Merges.Select(merge =>
            Element("mergeCell", Set("ref", $"{Address(merge.First)}:{Address(merge.First, merge.Width - 1)}"))
        );
        return Element(
            "worksheet",
            page.InHiddenColumns.Count > 0 ? Element("cols", hidden) : null,
            Element("sheetData", page.Rows.Select(Row)),
            page.Merges.Count > 0 ? Element("mergeCells", merges) : null
        );
    }

    private static string ColumnName(int column) =>
        (column < Letters ? "" : ColumnName((column / Letters) - 1)) + (char)('A' + (column % Letters));

    private XElement Row(List<SheetEntry> entries, int row) =>
        Element(
            "row",
            Set("r", row + 1),
            entries.Any(page.InHiddenRows.Contains) ? Set("hidden", 1) : null,
            entries
                .Where(entry => entry.Number is not null || entry.Text != "")
                .Select(entry => Element("c", Set("r", Address(entry)), Content(entry)))
        );

    private object[] Content(SheetEntry entry)
    {
        if (entry.IsError)
        {
            return [Set("t", "e"), Element("f", "NA()"), Element("v", entry.Text)];
        }

        var isTyped = entry.Format is EntryFormat.MinutesUnit or EntryFormat.HoursAndMinutes;
        if (entry.Number is not { } number || isTyped)
        {
            return [Set("t", "inlineStr"), Element("is", Element("t", SheetAsText.Shown(entry, isContinental: false)))];
        }

        var divisor = entry.Format == EntryFormat.Clock ? MinutesPerDay : 1;
        var style = Set("s", (int)entry.Format);
        var sum = entry.Terms.Length > 0 ? Element("f", Sum(entry.Terms)) : null;
        return leavesCalculation
            ? [style, sum ?? Element("f", FormattableString.Invariant($"{number}/{divisor}"))]
            : [style, sum, Element("v", (double)number / divisor)];
    }

    private string Sum(SheetEntry[] terms)
    {
        var first = places[terms[0]];
        var last = places[terms[^1]];
        var isRange = last.Row - first.Row + last.Column - first.Column == terms.Length - 1;
        return isRange
            ? $"SUM({Address(terms[0])}:{Address(terms[^1])})"
            : $"SUM({string.Join(',', terms.Select(term => Address(term)))})";
    }

    private string Address(SheetEntry entry, int toTheRight = 0) =>
        $"{ColumnName(places[entry].Column + toTheRight)}{places[entry].Row + 1}";
}
