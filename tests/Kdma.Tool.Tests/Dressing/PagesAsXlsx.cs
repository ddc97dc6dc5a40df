using System.IO.Compression;
using System.Xml.Linq;
using static Kdma.Tool.Tests.Dressing.SheetAsXml;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>Packs pages as xlsx. Written by hand, as SpreadCheetah cannot write an error cell.</summary>
internal static class PagesAsXlsx
{
    private const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private const string RelationType = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const int FirstCustomFormat = 164;

    private static readonly XNamespace Relations = "http://schemas.openxmlformats.org/package/2006/relationships";
    private static readonly XNamespace Types = "http://schemas.openxmlformats.org/package/2006/content-types";

    // In the order of EntryFormat.
    private static readonly string[] NumberFormats = ["General", "[h]:mm", "yyyy\\-mm\\-dd", "#,##0.00\\ \"€\""];

    public static byte[] Write(List<SheetPage> pages, bool leavesCalculation)
    {
        var sheets = pages.Select(
            (page, index) =>
                new XlsxPart($"sheet{index + 1}", "worksheet", new SheetAsXml(page, leavesCalculation).ToXml())
        );
        XlsxPart[] parts = [.. sheets, new("styles", "styles", Styles())];

        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            Add(zip, "[Content_Types].xml", ContentTypes(parts));
            Add(zip, "_rels/.rels", RelationList([Relation("book", "officeDocument", "xl/workbook.xml")]));
            Add(zip, "xl/workbook.xml", Element("workbook", Element("sheets", pages.Select(Listed))));
            var relations = parts.Select(part => Relation(part.Name, part.Kind, $"{part.Name}.xml"));
            Add(zip, "xl/_rels/workbook.xml.rels", RelationList(relations));
            foreach (var part in parts)
            {
                Add(zip, $"xl/{part.Name}.xml", part.Xml);
            }
        }

        return stream.ToArray();
    }

    private static void Add(ZipArchive zip, string path, XElement xml)
    {
        using var entry = zip.CreateEntry(path).Open();
        xml.Save(entry, SaveOptions.DisableFormatting);
    }

    private static XElement Listed(SheetPage page, int index) =>
        Element(
            "sheet",
            Set("name", page.Name),
            Set("sheetId", index + 1),
            new XAttribute(XName.Get("id", RelationType), $"sheet{index + 1}")
        );

    private static XElement RelationList(IEnumerable<XElement> relations) =>
        new(Relations + "Relationships", relations);

    private static XElement Relation(string id, string kind, string target) =>
        new(Relations + "Relationship", Set("Id", id), Set("Type", $"{RelationType}/{kind}"), Set("Target", target));

    private static XElement ContentTypes(XlsxPart[] parts)
    {
        static XElement Typed(string name, string kind) =>
            new(
                Types + "Override",
                Set("PartName", $"/xl/{name}.xml"),
                Set("ContentType", $"{ContentType}.{kind}+xml")
            );

        var ofRelations = Set("ContentType", "application/vnd.openxmlformats-package.relationships+xml");
        return new XElement(
            Types + "Types",
            new XElement(Types + "Default", Set("Extension", "rels"), ofRelations),
            Typed("workbook", "sheet.main"),
            parts.Select(part => Typed(part.Name, part.Kind))
        );
    }

    private static XElement Styles()
    {
        var ids = Enumerable.Range(FirstCustomFormat, NumberFormats.Length).ToArray();
        var formats = ids.Zip(NumberFormats, (id, code) =>
            Element("numFmt", Set("numFmtId", id), Set("formatCode", code))
        );
        var styles = ids.Select(id => Element("xf", Set("numFmtId", id), Set("applyNumberFormat", 1)));
        return Element("styleSheet", Element("numFmts", formats), Element("cellXfs", styles));
    }

    private sealed record XlsxPart(string Name, string Kind, XElement Xml);
}
