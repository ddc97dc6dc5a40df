using System.Globalization;
using System.Net;
using System.Text;

namespace Kdma.Files.Output;

/// <summary>A drawing in the making, with the same bytes in every culture.</summary>
internal sealed class Svg
{
    public const string Ink = "#1f2933";
    public const string Faint = "#52606d";
    public const string Rule = "#e4e7eb";

    /// <summary>Added to a y to get the baseline of text that is centred on it.</summary>
    public const double BaselineShift = 4;

    /// <summary>An attribute for a label that leaves the mouse to the shape below it.</summary>
    public const string IgnoresPointer = " pointer-events=\"none\"";

    // Chinese, Japanese and Korean characters begin here.
    private const char FirstWideCharacter = '\u2E80';
    private const double WideCharacterWidth = 12.5;
    private const double CapitalWidth = 8.6;
    private const double LetterWidth = 7.4;

    private const decimal FinestTickStep = 0.000_000_001m;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    private readonly StringBuilder content = new();

    public Svg(double width, double height, string title, string role = "img")
    {
        Append($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" """);
        Add($"""width="{width}" height="{height}" """);
        Add($"""  role="{role}" aria-label="{Escape(title)}" font-family="sans-serif" font-size="12">""");
        Add($"""<rect width="{width}" height="{height}" fill="#fff"/>""");
    }

    /// <summary>Makes a name safe as text or as an attribute, in SVG and in HTML.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Wording.Printable(text));

    public static string Shorten(string text, int most)
    {
        var info = new StringInfo(text);
        return info.LengthInTextElements > most ? info.SubstringByTextElements(0, most - 1) + "…" : text;
    }

    /// <summary>A generous estimate for 12-pixel text; the viewer chooses the font.</summary>
    public static double Width(string text) => text.Sum(CharacterWidth);

    /// <summary>Round values for an axis, about this many.</summary>
    public static IEnumerable<decimal> Ticks(decimal least, decimal most, int count)
    {
        var step = FinestTickStep;
        while (step * 10 * count <= most - least)
        {
            step *= 10;
        }

        step *= RoundFactors.First(factor => step * factor * count >= most - least);
        for (var tick = Math.Ceiling(least / step) * step; tick <= most; tick += step)
        {
            yield return tick;
        }
    }

    /// <summary>Adds markup and ends the line.</summary>
    public void Add(FormattableString markup)
    {
        Append(markup);
        content.Append('\n');
    }

    /// <summary>Adds markup that the next call continues on the same line.</summary>
    public void Append(FormattableString markup) => content.Append(markup.ToString(CultureInfo.InvariantCulture));

    public void Text(double x, double y, string text, string anchor = "middle", string fill = Ink, string more = "") =>
        Add($"""<text x="{x:0.#}" y="{y:0.#}" text-anchor="{anchor}" fill="{fill}"{more}>{Escape(text)}</text>""");

    public void Line(double x1, double y1, double x2, double y2, string stroke = Rule, string more = "") =>
        Add($"""<path d="M{x1:0.#} {y1:0.#}L{x2:0.#} {y2:0.#}" stroke="{stroke}"{more}/>""");

    public override string ToString() => $"{content}</svg>\n";

    private static double CharacterWidth(char character) =>
        character switch
        {
            >= FirstWideCharacter or '…' => WideCharacterWidth,
            _ when char.IsUpper(character) => CapitalWidth,
            _ => LetterWidth,
        };
}
