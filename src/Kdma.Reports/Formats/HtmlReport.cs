using System.Text;
using static System.Net.WebUtility;

namespace Kdma.Reports;

/// <summary>One page with no script and no outside resource, which leads with the verdicts.</summary>
internal static class HtmlReport
{
    public static string Render(Summaries results, IReadOnlyList<Section> sections) =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{HtmlEncode(Outline.Title)}</title>
            <link rel="icon" href="data:,">
            <style>
            {StyleSheet()}</style>
            </head>
            <body>
            <header>
            <h1>{HtmlEncode(Outline.Title)}</h1>
            <p class="headline">{HtmlEncode(ClaimTables.Headline(results.Claims))}</p>
            <p>{HtmlEncode(Outline.Introduction(results))}</p>
            <nav>{string.Join(
                ' ',
                sections.Select(section => $"<a href=\"#{Anchor(section)}\">{HtmlEncode(section.Title)}</a>")
            )}</nav>
            </header>
            <main>
            {string.Concat(sections.Select(Render))}</main>
            </body>
            </html>

            """;

    private static string Render(Section section) =>
        $"<section id=\"{Anchor(section)}\">\n<h2>{HtmlEncode(section.Title)}</h2>\n"
        + string.Concat(section.Tables.Select(Render).Concat(section.Figures.Select(Render)))
        + "</section>\n";

    // As an image, each figure keeps its own clip identifiers and can be saved from the page.
    private static string Render(Figure figure) =>
        $"""
            <figure id="figure-{figure.Name}">
            <img alt="{HtmlEncode(figure.Title)}" src="data:image/svg+xml;base64,{Convert.ToBase64String(
                Encoding.UTF8.GetBytes(SvgCanvas.Render(figure))
            )}">
            <figcaption><b>{HtmlEncode(figure.Title)}.</b> {HtmlEncode(figure.Note)}</figcaption>
            </figure>

            """;

    private static string Render(Table table)
    {
        string Row(TableCell[] row, string tag) =>
            $"<tr>{string.Concat(table.Place(row).Select(each => Render(each.Cell, each.Column, tag)))}</tr>\n";
        string Rows(string part, IEnumerable<TableCell[]> rows, string tag = "td") =>
            $"<{part}>\n{string.Concat(rows.Select(row => Row(row, tag)))}</{part}>\n";

        var parts =
            Rows(
                "thead",
                [
                    [.. table.Columns.Select(column => new TableCell(column.Title))],
                ],
                "th"
            )
            + string.Concat(table.Groups.Select(group => Rows("tbody", group)))
            + (table.Footer.Count == 0 ? "" : Rows("tfoot", table.Footer));
        return $"""
            <details id="table-{table.Name}"{(table.IsLong ? "" : " open")}>
            <summary>{HtmlEncode(table.Title)}</summary>
            <div class="scroll"><table>
            {parts}</table></div>
            <p class="note">{HtmlEncode(table.Note)}</p>
            </details>

            """;
    }

    private static string Render(TableCell cell, Column column, string tag)
    {
        var kind =
            column.Width > 0 ? "prose"
            : column.IsText || cell.Span > 1 ? "text"
            : "number";
        var text = cell.Bold ? $"<b>{HtmlEncode(cell.Text)}</b>" : HtmlEncode(cell.Text);
        var content =
            column.IsText && cell.Text is ClaimRow.Holds or ClaimRow.DoesNotHold or ClaimRow.Unclear
                ? $"<span class=\"verdict {cell.Text.Replace(' ', '-')}\">{text}</span>"
                : text;
        return $"<{tag} class=\"{kind}\"{(cell.Span > 1 ? $" colspan=\"{cell.Span}\"" : "")}>{content}{(cell.Mark == "" ? "" : $"<sup>{cell.Mark}</sup>")}</{tag}>";
    }

    private static string Anchor(Section section) => section.Title.ToLowerInvariant().Replace(' ', '-');

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
