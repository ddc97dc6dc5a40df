using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>Tells dashes, spreadsheet errors, dates, percentages and money from other text.</summary>
internal static partial class CellTexts
{
    // Longer text is prose, and not worth matching.
    private const int Longest = 40;

    // A spreadsheet fills a cell with hashes when its number does not fit. Fewer may be a heading.
    private const int FewestHashes = 3;

    private const string Clock = @"[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?";
    private const string Year = "(19|20)[0-9]{2}";
    private const string Month = "(0?[1-9]|1[0-2])";
    private const string Day = "(0?[1-9]|[12][0-9]|3[01])";
    private const string MonthName =
        @"(jan|feb|f[eé]v|m[aä]r|mrz|apr|a[bv]r|ma[iy]|ju[nli]|aug|ago|ao[uû]|sep|o[ck]t|nov|d[eéi][cz]|ene)\p{L}{0,6}";

    private const string Figure = "[0-9][0-9.,' ]*";
    private const string Currency =
        @"(\p{Lu}{0,2}\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|RMB|KRW|PLN|CZK|SEK|NOK|DKK|HUF|RUB|zł|Kč|kr\.?|руб\.?|[円元원])";

    /// <summary>The kind of a text that is no number. Durations count as text here.</summary>
    public static CellKind KindOf(string text, int column)
    {
        if (text.Length > Longest)
        {
            return CellKind.Text;
        }

        if (text is "-" or "--" or "–" or "—" or "―" or "‐" or "‑" or "−" or "－" or "ー")
        {
            return CellKind.Dash;
        }

        // At the start of a line, hashes are a rule or a comment.
        var overflows = column > 1 && text.Length >= FewestHashes && !text.AsSpan().ContainsAnyExcept('#');
        if (overflows || SpreadsheetError().IsMatch(text))
        {
            return CellKind.Error;
        }

        var plain = CellNumbers.Ascii(text);
        if (DateOrTimeOfDay().IsMatch(plain))
        {
            return CellKind.Date;
        }

        return PercentageOrMoney().IsMatch(plain) ? CellKind.Amount : CellKind.Text;
    }

    // In every language, most errors are capitals between a hash and an exclamation or question mark.
    [GeneratedRegex(
        @"^(#[¡¿]?\p{Lu}[\p{Lu}/0_. ]+[!?]|#(N/[ABD]|N\.A\.|NV|I/T|Н/Д|Δ/Υ|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|GETTING_DATA)"
            + @"|(Err|Fehler) ?:[57][0-9]{2})\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(
        $@"^(({Year}[-/.] ?{Month}[-/.] ?{Day}\.?"
            + $@"|{Day}(?<mark>[-/.]) ?{Day}\k<mark> ?({Year}|[0-9]{{2}})"
            + $@"|{Day}\.?[- ]{MonthName}\.?([- ]({Year}|[0-9]{{2}}))?"
            + $@"|{MonthName}\.? {Day}, {Year}"
            + $@"|({Year}[年년] ?)?{Month}[月월] ?{Day}[日일])"
            + $@"((T|,? ){Clock}( ?[ap]m|Z|[+-][0-9:]{{2,5}})?)?"
            + $@"|{Clock} ?([ap]\.?m\.?|Uhr))\z",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DateOrTimeOfDay();

    [GeneratedRegex(
        $@"^[-+(]?({Figure}([%％‰]|(- ?)?{Currency})|(\p{{Lu}}{{0,2}}\p{{Sc}}|%|{Currency} ) ?-?{Figure}-?)\)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex PercentageOrMoney();
}
