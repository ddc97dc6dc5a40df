using System.Text.RegularExpressions;

namespace Kdma.Reports;

/// <summary>GitHub's Markdown.</summary>
internal static partial class Markdown
{
    public static string Escape(string text) => string.Concat(text.Select((_, index) => EscapeAt(text, index)));

    /// <summary>A page's first line.</summary>
    public static string Title(string text) => $"# {Escape(text).Replace("#", "\\#", StringComparison.Ordinal)}\n";

    /// <summary>A line that stays a paragraph whatever it begins with; empty for no text.</summary>
    public static string Paragraph(string text) => text == "" ? "" : BlockMark().Replace(Escape(text), "$1\\$2") + '\n';

    /// <summary>A table under its title as a heading, followed by its note.</summary>
    public static string Render(Table table, int level)
    {
        List<string> lines =
        [
            $"{new string('#', level)} {Escape(table.Title)}",
            "",
            Row(table.Header),
            Line(table.Columns.Select(column => column.IsText ? "---" : "--:")),
            .. table.Rows.Select(Row),
            .. table.Footer.Select(Row),
        ];
        if (table.Note != "")
        {
            lines.Add("");
            lines.Add(Escape(table.Note));
        }

        return string.Join('\n', lines) + '\n';
    }

    private static string EscapeAt(string text, int index)
    {
        var letter = text[index];
        return letter switch
        {
            // Before a space, as in "p < 0.001", it opens no tag.
            '<' when text.AsSpan(index).StartsWith("< ") => "<",
            '\\' or '`' or '*' or '_' or '[' or ']' or '<' or '|' or '&' or '~' or '$' or '@' => $"\\{letter}",
            < ' ' => " ",
            _ => letter.ToString(),
        };
    }

    private static string Row(TableCell[] cells) => Line(cells.SelectMany(Render));

    // Markdown has no spans, so empty cells fill the other columns.
    private static IEnumerable<string> Render(TableCell cell)
    {
        var text = cell.Bold ? $"**{Escape(cell.Text)}**" : Escape(cell.Text);
        return [text + cell.Mark, .. Enumerable.Repeat("", cell.Span - 1)];
    }

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    // What would begin a heading, a quotation or a list.
    [GeneratedRegex(@"^([0-9]+(?=[.)] ))?([#>+-]|(?<=[0-9])[.)])")]
    private static partial Regex BlockMark();
}
