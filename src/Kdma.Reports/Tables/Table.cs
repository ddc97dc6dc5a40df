namespace Kdma.Reports;

/// <summary>A table of plain text, which each format escapes and lays out in its own way.</summary>
/// <param name="Name">Its file name and label.</param>
/// <param name="Title">A few words.</param>
/// <param name="Note">How to read it.</param>
/// <param name="Columns">The header.</param>
/// <param name="Groups">The rows, in blocks that are set apart.</param>
internal sealed record Table(
    string Name,
    string Title,
    string Note,
    IReadOnlyList<Column> Columns,
    IReadOnlyList<IReadOnlyList<TableCell[]>> Groups
)
{
    private const int MostRowsOfShortTable = 30;

    /// <summary>Summary rows below a rule.</summary>
    public IReadOnlyList<TableCell[]> Footer { get; init; } = [];

    public string File => $"tables/{Name}.tex";

    /// <summary>Whether it takes most of a page.</summary>
    public bool IsLong => Rows.Count() > MostRowsOfShortTable;

    /// <summary>The rows of all groups, without the footer.</summary>
    public IEnumerable<TableCell[]> Rows => Groups.SelectMany(group => group);

    public TableCell[] Header => [.. Columns.Select(column => new TableCell(column.Title))];

    /// <summary>Each cell of a row with the column that it starts in.</summary>
    public IEnumerable<PlacedCell> Place(TableCell[] row)
    {
        var column = 0;
        foreach (var cell in row)
        {
            yield return new PlacedCell(cell, Columns[column]);
            column += cell.Span;
        }
    }
}

/// <summary>A cell and the column that it starts in.</summary>
internal sealed record PlacedCell(TableCell Cell, Column Column);

/// <summary>A column. Numbers stand to the right and words to the left.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="IsText">Whether it holds words.</param>
/// <param name="Width">The share of the line that its words wrap in; 0 for no wrapping.</param>
internal sealed record Column(string Title, bool IsText = false, double Width = 0)
{
    public bool Wraps => Width > 0;

    public static implicit operator Column(string title) => new(title);

    public static Column Text(string title, double width = 0) => new(title, IsText: true, width);
}

/// <summary>A cell.</summary>
/// <param name="Text">What it says.</param>
/// <param name="Bold">Whether it stands out.</param>
/// <param name="Mark">A raised sign after it.</param>
/// <param name="Span">How many columns it covers.</param>
internal sealed record TableCell(string Text, bool Bold = false, string Mark = "", int Span = 1)
{
    public static implicit operator TableCell(string text) => new(text);

    public static implicit operator TableCell(int number) => new(Numbers.Count(number));
}
