namespace Kdma.Reports;

/// <summary>GitHub's Markdown.</summary>
internal static class Markdown
{
    public static string Escape(string text) =>
        string.Concat(
            text.Select(
                (letter, index) =>
                    letter switch
                    {
                        '<' when text.AsSpan(index).StartsWith("< ") => "<",
                        '\\' or '`' or '*' or '_' or '[' or ']' or '<' or '|' or '&' or '~' or '$' or '@' =>
                            $"\\{letter}",
                        < ' ' => " ",
                        _ => letter.ToString(),
                    }
            )
        );

    /// <summary>A table under its title as a heading, followed by its note.</summary>
    public static string Render(Table table, int level)
    {
        string[] lines =
        [
            $"{new string('#', level)} {Escape(table.Title)}",
            "",
            Row(table.Columns.Select(column => Escape(column.Title))),
            Row(table.Columns.Select(column => column.IsText ? "---" : "--:")),
            .. table
                .Groups.SelectMany(group => group)
                .Concat(table.Footer)
                .Select(cells => Row(cells.SelectMany(Render))),
            .. table.Note == "" ? [] : new[] { "", Escape(table.Note) },
        ];
        return string.Join('\n', lines) + '\n';
    }

    private static IEnumerable<string> Render(TableCell cell) =>
        Enumerable
            .Repeat("", cell.Span - 1)
            .Prepend((cell.Bold ? $"**{Escape(cell.Text)}**" : Escape(cell.Text)) + cell.Mark);

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
}
