using System.Globalization;
using System.IO.Compression;
using System.Xml;
using Kdma.Files.Tables;

namespace Kdma.Files.Workbooks;

/// <summary>A cell's formula, and whether its result was saved with it.</summary>
internal sealed record SavedFormula(int Column, string Text, bool HasValue);

/// <summary>What the XML of an xlsx sheet says and ExcelDataReader does not pass on.</summary>
internal sealed class SheetMarkup
{
    // Excel's last column, XFD.
    private const int LastColumn = 16_384;

    // A formula that was filled over a range is written out only in its first cell.
    private readonly Dictionary<string, string> sharedFormulas = [];
    private int line;
    private int column;

    /// <summary>Whether days count from 1904, as in workbooks from old Macs.</summary>
    public bool CountsFrom1904 { get; private init; }

    /// <summary>By line.</summary>
    public Dictionary<int, List<SavedFormula>> Formulas { get; } = [];

    /// <summary>By line and column. The library knows only the oldest errors, and passes on no others.</summary>
    public Dictionary<int, Dictionary<int, string>> Errors { get; } = [];

    public HashSet<int> HiddenLines { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>Null if the archive has no such XML, as a binary workbook has not.</summary>
    public static SheetMarkup? Read(ZipArchive archive, Source source)
    {
        var book = Elements(Entry(archive, "xl/workbook.xml"));
        var id = book.Find(each => each.Name == "sheet" && each["name"] == source.Sheet)?["id"];
        var links = Elements(Entry(archive, "xl/_rels/workbook.xml.rels"));
        var target = links.Find(each => id is not null && each["Id"] == id)?["Target"];
        var entry = target is null ? null : Entry(archive, target.StartsWith('/') ? target : $"xl/{target}");
        if (entry is null)
        {
            return null;
        }

        var markup = new SheetMarkup
        {
            CountsFrom1904 = book.Exists(each => each.Name == "workbookPr" && IsTrue(each["date1904"])),
        };
        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                markup.ReadElement(xml);
            }
        }

        return markup;
    }

    private static ZipArchiveEntry? Entry(ZipArchive archive, string path) =>
        archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path.TrimStart('/'), StringComparison.OrdinalIgnoreCase)
        );

    // By local names, which Strict Open XML shares with the usual kind.
    private static List<MarkupElement> Elements(ZipArchiveEntry? entry)
    {
        List<MarkupElement> elements = [];
        if (entry is null)
        {
            return elements;
        }

        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "sheet" or "workbookPr" or "Relationship" })
            {
                var element = new MarkupElement(xml.LocalName, []);
                while (xml.MoveToNextAttribute())
                {
                    element.Attributes[xml.LocalName] = xml.Value;
                }

                elements.Add(element);
            }
        }

        return elements;
    }

    private static bool IsTrue(string? value) => value is "1" or "true";

    private static int? Whole(string? value) => int.TryParse(value, CultureInfo.InvariantCulture, out var n) ? n : null;

    private static bool IsHidden(XmlReader xml, string size) =>
        IsTrue(xml.GetAttribute("hidden")) || xml.GetAttribute(size) == "0";

    private void ReadElement(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "col" when IsHidden(xml, "width"):
                HideColumns(Whole(xml.GetAttribute("min")) ?? 1, Whole(xml.GetAttribute("max")) ?? 0);
                break;
            case "row":
                line = Whole(xml.GetAttribute("r")) ?? line + 1;
                column = 0;
                if (IsHidden(xml, "ht"))
                {
                    HiddenLines.Add(line);
                }

                break;
            case "c":
                column = xml.GetAttribute("r") is { } address ? CellAddress.ColumnOf(address) : column + 1;
                ReadCell(xml);
                break;
        }
    }

    private void HideColumns(int first, int last)
    {
        // Ranges do not overlap, so a file whose ranges do costs no more than any other.
        var hidden = Math.Max(first, 1);
        while (hidden <= Math.Min(last, LastColumn) && HiddenColumns.Add(hidden))
        {
            hidden++;
        }
    }

    private void ReadCell(XmlReader xml)
    {
        if (xml.IsEmptyElement || column is < 1 or > LastColumn)
        {
            return;
        }

        var type = xml.GetAttribute("t");
        var depth = xml.Depth;
        string? formula = null;
        string? value = null;
        xml.Read();
        while (xml.Depth > depth)
        {
            switch (xml.LocalName)
            {
                case "f":
                    formula = ReadFormula(xml);
                    break;
                case "v":
                    value = xml.ReadElementContentAsString();
                    break;
                default:
                    xml.Skip();
                    break;
            }
        }

        if (formula is not null)
        {
            // A formula may give the empty text, as IF(A1="","",A1) does.
            var hasValue = !string.IsNullOrEmpty(value) || (type == "str" && value is not null) || type == "inlineStr";
            Formulas.TryAdd(line, []);
            Formulas[line].Add(new SavedFormula(column, formula, hasValue));
        }

        if (type == "e" && !string.IsNullOrEmpty(value))
        {
            Errors.TryAdd(line, []);
            Errors[line][column] = value;
        }
    }

    private string ReadFormula(XmlReader xml)
    {
        var sharedId = xml.GetAttribute("si");
        var text = xml.ReadElementContentAsString();
        if (sharedId is null)
        {
            return text;
        }

        sharedFormulas.TryAdd(sharedId, text);
        return sharedFormulas[sharedId];
    }

    private sealed record MarkupElement(string Name, Dictionary<string, string> Attributes)
    {
        public string? this[string attribute] => Attributes.GetValueOrDefault(attribute);
    }
}
