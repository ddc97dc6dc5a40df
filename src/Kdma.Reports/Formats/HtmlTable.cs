using static System.Net.WebUtility;

namespace Kdma.Reports;

/// <summary>A table that folds away under its title. A long one starts folded.</summary>
internal static class HtmlTable
{
    public static string Render(Table table)
    {
        var head = RowGroup(table, "thead", [table.Header], cellTag: "th");
        var bodies = string.Concat(table.Groups.Select(group => RowGroup(table, "tbody", group)));
        var foot = table.Footer.Count == 0 ? "" : RowGroup(table, "tfoot", table.Footer);
        var open = table.IsLong ? "" : " open";
        return $"""
            <details id="table-{table.Name}"{open}>
            <summary>{HtmlEncode(table.Title)}</summary>
            <div class="scroll"><table>
            {head}{bodies}{foot}</table></div>
            <p class="note">{HtmlEncode(table.Note)}</p>
            </details>

            """;
    }

    private static string RowGroup(Table table, string tag, IEnumerable<TableCell[]> rows, string cellTag = "td")
    {
        string Row(TableCell[] row)
        {
            var cells = table.Place(row).Select(placed => Render(placed.Cell, placed.Column, cellTag));
            return $"<tr>{string.Concat(cells)}</tr>\n";
        }

        return $"<{tag}>\n{string.Concat(rows.Select(Row))}</{tag}>\n";
    }

    private static string Render(TableCell cell, Column column, string tag)
    {
        var span = cell.Span > 1 ? $" colspan=\"{cell.Span}\"" : "";
        var mark = cell.Mark == "" ? "" : $"<sup>{cell.Mark}</sup>";
        return $"<{tag} class=\"{CssClass(cell, column)}\"{span}>{Content(cell, column)}{mark}</{tag}>";
    }

    private static string CssClass(TableCell cell, Column column)
    {
        if (column.Wraps)
        {
            return "prose";
        }

        return column.IsText || cell.Span > 1 ? "text" : "number";
    }

    private static string Content(TableCell cell, Column column)
    {
        var text = cell.Bold ? $"<b>{HtmlEncode(cell.Text)}</b>" : HtmlEncode(cell.Text);
        var isVerdict = column.IsText && cell.Text is ClaimRow.Holds or ClaimRow.DoesNotHold or ClaimRow.Unclear;
        return isVerdict ? $"<span class=\"verdict {cell.Text.Replace(' ', '-')}\">{text}</span>" : text;
    }
}
