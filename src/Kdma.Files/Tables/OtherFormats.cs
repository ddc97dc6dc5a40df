using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>Names the formats that would pass for a table or a workbook, and says how to get one from them.</summary>
internal static partial class OtherFormats
{
    public const string CopyTimes = "copy the times into a CSV file, with a row per job and a column per machine";

    private const string SaveAgain = "open it in Excel or LibreOffice, and save it as xlsx or CSV";

    // Every format shows what it is within so many characters.
    private const int SampleLength = 8192;

    /// <summary>Throws if the text is in a format whose numbers are not laid out as a table's.</summary>
    public static void Refuse(Source source, string text)
    {
        if (Markup(Sample(text)) is { } markup)
        {
            throw source.Error($"this is {markup}");
        }

        if (ModelData(text) is { } data)
        {
            throw source.Error($"this is {data}, not a table; {CopyTimes}");
        }

        if (AmplParameter().IsMatch(Sample(text)))
        {
            throw source.Error($"this is AMPL or MathProg data; {CopyTimes}");
        }
    }

    /// <summary>The format's name, if the text assigns arrays as a model's data file does.</summary>
    public static string? ModelData(string text)
    {
        var sample = Sample(text);
        if (Markup(sample) is not null || !ArrayAssignment().IsMatch(sample))
        {
            return null;
        }

        return sample.Contains("[|") || sample.Contains("array2d") ? "MiniZinc data" : "OPL-style data";
    }

    /// <summary>Why an archive without Excel's parts cannot be read.</summary>
    public static string OfArchive(ZipArchive archive)
    {
        bool Has(string start) =>
            archive.Entries.Any(entry => entry.FullName.StartsWith(start, StringComparison.Ordinal));

        if (Has("content.xml"))
        {
            return $"this is an OpenDocument file (.ods), not an Excel workbook; {SaveAgain}";
        }

        if (Has("Index/") || Has("Index.zip"))
        {
            return "this is an Apple Numbers file, not an Excel workbook; in Numbers, export it to Excel";
        }

        return Has("word/")
            ? $"this is a Word document, not an Excel workbook; {CopyTimes}"
            : "this is not an Excel workbook but a zip archive; unpack it, and name a file from it";
    }

    private static string Sample(string text) => text[..Math.Min(text.Length, SampleLength)].TrimStart();

    private static string? Markup(string sample)
    {
        bool Begins(string start) => sample.StartsWith(start, StringComparison.OrdinalIgnoreCase);

        if (Begins("MIME-Version:") || (Begins("<") && WebTag().IsMatch(sample) && !sample.Contains("<Workbook")))
        {
            return $"a web page, whatever its name says; {SaveAgain}";
        }

        if (Begins("<") && sample.Contains("urn:schemas-microsoft-com:office:spreadsheet"))
        {
            return $"an Excel 2003 XML spreadsheet (SpreadsheetML); {SaveAgain}";
        }

        if (Begins("<") && sample.Contains("opendocument"))
        {
            return $"a flat OpenDocument file (.fods); {SaveAgain}";
        }

        if (Begins("ID;PWXL") || Begins("ID;PCALC") || Begins("ID;PSCALC") || Begins("TABLE\n0,1\n"))
        {
            return $"a SYLK or DIF spreadsheet; {SaveAgain}";
        }

        if (Begins("%PDF-"))
        {
            return $"a PDF document; {CopyTimes}";
        }

        return Begins("<?xml") ? $"XML; {CopyTimes}" : null;
    }

    [GeneratedRegex(
        @"<(!doctype html|html|body|table|meta|style|div)[\s>]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WebTag();

    [GeneratedRegex(
        @"(^|;)[ \t]*\w+\s*=\s*(array[1-6]d\s*\(|#?\[\s*([\[|<]|[0-9][^\]\n]*(\]\s*;|\n)))",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex ArrayAssignment();

    [GeneratedRegex(@"^[ \t]*param\b[^;]*:=", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex AmplParameter();
}
