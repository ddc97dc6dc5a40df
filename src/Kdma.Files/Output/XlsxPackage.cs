using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Kdma.Files.Output;

/// <summary>
/// Packs a workbook from SpreadCheetah again, for what that library cannot do: a zip file that shows neither the clock
/// nor the operating system, and the settings for printing.
/// </summary>
internal static class XlsxPackage
{
    private const string WorkbookPart = "xl/workbook.xml";
    private const string SheetEnd = "</worksheet>";

    // Excel refuses a sheet with more.
    private const int MostPageBreaks = 1023;

    // In characters. Upright, a wider sheet would shrink to less than about three quarters of its size.
    private const double WidestUpright = 120;

    // Holds a sheet's opening tag, and all of a workbook part that was written here.
    private const int HeadLength = 4096;

    // The end record and the entries of a zip file's directory (APPNOTE.TXT, 4.3.16 and 4.3.12).
    private const int EndRecordLength = 22;
    private const int DirectoryOffsetAt = 16;
    private const int EntryLength = 46;
    private const int SystemAt = 5;
    private const int NameLengthAt = 28;
    private const byte SystemDos = 0;

    // The earliest that a zip file can hold.
    private static readonly DateTimeOffset NoTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Finish(MemoryStream draft, IReadOnlyList<XlsxSheet> sheets, string? signature)
    {
        var sheetsByPart = sheets.Index().ToDictionary(sheet => PartOf(sheet.Index), sheet => sheet.Item);
        using var packed = new MemoryStream();
        using (var source = new ZipArchive(draft, ZipArchiveMode.Read, leaveOpen: true))
        using (var target = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in source.Entries)
            {
                using var from = part.Open();
                using var to = Begin(target, part.FullName);
                if (sheetsByPart.TryGetValue(part.FullName, out var sheet))
                {
                    CopySheet(from, part.Length, to, sheet);
                }
                else if (part.FullName == WorkbookPart)
                {
                    CopyWorkbook(from, to, sheets, signature);
                }
                else
                {
                    from.CopyTo(to);
                }
            }
        }

        var bytes = packed.ToArray();
        HideSystem(bytes);
        return bytes;
    }

    /// <summary>
    /// Whether this is a workbook as it was written with the signature. That is an XML comment, which a spreadsheet
    /// drops when it saves.
    /// </summary>
    public static bool IsSigned(Stream file, string signature)
    {
        try
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            using var part = zip.GetEntry(WorkbookPart)?.Open() ?? Stream.Null;
            var head = new byte[HeadLength];
            var length = part.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            return Encoding.UTF8.GetString(head, 0, length).Contains(Comment(signature), StringComparison.Ordinal);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static string PartOf(int sheet) => $"xl/worksheets/sheet{sheet + 1}.xml";

    private static string Comment(string signature) => $"<!-- {signature} -->";

    private static Stream Begin(ZipArchive zip, string name)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.Optimal);
        entry.LastWriteTime = NoTime;
        entry.ExternalAttributes = 0;
        return entry.Open();
    }

    // A sheet may hold a million rows, so it is streamed, with one addition near each end.
    private static void CopySheet(Stream from, long length, Stream to, XlsxSheet sheet)
    {
        var buffer = new byte[HeadLength];
        var remaining = length - SheetEnd.Length;
        var isHead = true;
        while (remaining > 0)
        {
            var piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, remaining));
            from.ReadExactly(piece);
            remaining -= piece.Length;
            if (isHead)
            {
                var tagStart = piece.IndexOf("<worksheet"u8);
                var tagEnd = tagStart + piece[tagStart..].IndexOf((byte)'>') + 1;
                to.Write(piece[..tagEnd]);
                to.Write("""<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>"""u8);
                piece = piece[tagEnd..];
                isHead = false;
            }

            to.Write(piece);
        }

        to.Write(Encoding.UTF8.GetBytes(PageSetup(sheet) + SheetEnd));
    }

    // A4, one page wide and as many long as it takes, with the sheet's name and the page's number at the foot.
    private static string PageSetup(XlsxSheet sheet) =>
        """<printOptions gridLines="1"/>"""
        + """<pageMargins left="0.6" right="0.6" top="0.6" bottom="0.8" header="0.3" footer="0.4"/>"""
        + $"""<pageSetup paperSize="9" fitToWidth="1" fitToHeight="0" orientation="{PaperTurn(sheet)}"/>"""
        + "<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P / &amp;N</oddFooter></headerFooter>"
        + RowBreaks(sheet.PageBreaks);

    private static string PaperTurn(XlsxSheet sheet) =>
        sheet.Columns.Sum(column => column.Width) > WidestUpright ? "landscape" : "portrait";

    private static string RowBreaks(IReadOnlyList<int> rows)
    {
        if (rows.Count is 0 or > MostPageBreaks)
        {
            return "";
        }

        var breaks = string.Concat(rows.Select(row => $"""<brk id="{row}" max="16383" man="1"/>"""));
        return $"""<rowBreaks count="{rows.Count}" manualBreakCount="{rows.Count}">{breaks}</rowBreaks>""";
    }

    private static void CopyWorkbook(Stream from, Stream to, IReadOnlyList<XlsxSheet> sheets, string? signature)
    {
        static string HeaderOnEveryPage(int index, string name) =>
            $"""<definedName name="_xlnm.Print_Titles" localSheetId="{index}">'{name}'!$1:$1</definedName>""";

        var withHeader = sheets.Index().Where(sheet => sheet.Item.Header is not null);
        var titles = string.Concat(withHeader.Select(sheet => HeaderOnEveryPage(sheet.Index, sheet.Item.Name)));
        var names = titles == "" ? "" : $"<definedNames>{titles}</definedNames>";
        var comment = signature is null ? "" : Comment(signature);

        using var reader = new StreamReader(from);
        var xml = reader.ReadToEnd().Replace("</sheets>", $"</sheets>{names}{comment}", StringComparison.Ordinal);
        to.Write(Encoding.UTF8.GetBytes(xml));
    }

    // The entries have neither extra fields nor comments.
    private static void HideSystem(Span<byte> zip)
    {
        var end = zip.Length - EndRecordLength;
        var entry = BinaryPrimitives.ReadInt32LittleEndian(zip[(end + DirectoryOffsetAt)..]);
        while (entry < end)
        {
            zip[entry + SystemAt] = SystemDos;
            entry += EntryLength + BinaryPrimitives.ReadUInt16LittleEndian(zip[(entry + NameLengthAt)..]);
        }
    }
}
