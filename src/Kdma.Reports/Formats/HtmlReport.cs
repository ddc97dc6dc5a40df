using System.Text;
using static System.Net.WebUtility;

namespace Kdma.Reports;

/// <summary>One page with no script and no outside resource, which leads with the verdicts.</summary>
internal static class HtmlReport
{
    public static string Render(FrontMatter front, IReadOnlyList<Section> sections) =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{HtmlEncode(front.Title)}</title>
            <link rel="icon" href="data:,">
            <style>
            {StyleSheet()}</style>
            </head>
            <body>
            <header>
            <h1>{HtmlEncode(front.Title)}</h1>
            {string.Concat(Opening(front))}<nav>{string.Join(' ', sections.Select(LinkTo))}</nav>
            </header>
            <main>
            {string.Concat(sections.Select(Render))}</main>
            </body>
            </html>

            """;

    private static IEnumerable<string> Opening(FrontMatter front) =>
        [
            Paragraph("authors", front.Byline),
            Paragraph("headline", front.Headline),
            .. front.Warnings.Select(warning => Paragraph("warning", warning)),
            .. front.Paragraphs.Select(paragraph => Paragraph("description", paragraph)),
        ];

    private static string Paragraph(string cssClass, string text) =>
        text == "" ? "" : $"<p class=\"{cssClass}\">{HtmlEncode(text)}</p>\n";

    private static string LinkTo(Section section) => $"<a href=\"#{Anchor(section)}\">{HtmlEncode(section.Title)}</a>";

    private static string Render(Section section) =>
        $"<section id=\"{Anchor(section)}\">\n<h2>{HtmlEncode(section.Title)}</h2>\n"
        + string.Concat(section.Tables.Select(HtmlTable.Render))
        + string.Concat(section.Figures.Select(Render))
        + "</section>\n";

    // As an image, each figure keeps its own clip identifiers and can be saved from the page.
    private static string Render(Figure figure)
    {
        var svg = Convert.ToBase64String(Encoding.UTF8.GetBytes(SvgCanvas.Render(figure)));
        return $"""
            <figure id="figure-{figure.Name}">
            <img alt="{HtmlEncode(figure.Title)}" src="data:image/svg+xml;base64,{svg}">
            <figcaption><b>{HtmlEncode(figure.Title)}.</b> {HtmlEncode(figure.Note)}</figcaption>
            </figure>

            """;
    }

    private static string Anchor(Section section) => section.Title.ToLowerInvariant().Replace(' ', '-');

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
