namespace Kdma.Files.Tables;

/// <summary>What the steps of the table reader ask of a cell or a row.</summary>
internal static class CellRows
{
    /// <summary>Two numbers count up by chance.</summary>
    public const int FewestColumnNumbers = 3;

    /// <summary>A number or a duration, or a cell that was meant to compute one.</summary>
    public static bool IsValue(this Cell cell) =>
        cell.IsNumber || cell.Kind is CellKind.Duration or CellKind.Error or CellKind.FormulaWithoutValue;

    public static bool IsLetter(this Cell cell) => cell.Text is [var letter] && char.IsLetter(letter);

    /// <summary>The first filled cell.</summary>
    public static Cell Label(this Cell[] row) => row.FirstOrDefault(cell => cell.IsFilled, row[0]);

    public static int ValueCount(this Cell[] row) => row.Count(IsValue);

    public static int FilledCount(this Cell[] row) => row.Count(cell => cell.IsFilled);

    /// <summary>Whether a row's numbers run 1, 2, 3, as those of columns do.</summary>
    public static bool CountsColumns(this Cell[] row)
    {
        decimal[] numbers = [.. row.Where(cell => cell.IsNumber).Select(cell => cell.Whole ?? -1)];
        return numbers.Length >= FewestColumnNumbers
            && NumberPatterns.Rise(numbers)
            && NumberPatterns.AreLadder(numbers);
    }

    /// <summary>Whether a blank line lies between two rows. A quoted cell may itself span lines.</summary>
    public static bool IsApartFrom(this Cell[] row, Cell[] above)
    {
        var between = row[0].Line - above[0].Line - 1;
        return between > 0 && between > above.Sum(cell => cell.Text.AsSpan().Count('\n'));
    }

    public static bool HasTextsOf(this Cell[] row, Cell[] other) => Texts(row).SequenceEqual(Texts(other));

    /// <summary>A comment, or a rule such as the one under the header of a Markdown table.</summary>
    public static bool IsComment(this Cell[] row)
    {
        var isMarked = row[0].Text is ['#', ' ', ..] or ['/', '/', ..] or ['`', '`', '`', ..];
        var isRule = row.All(cell => !cell.IsFilled || IsRule(cell.Text));
        return isRule || (isMarked && (row.ValueCount() == 0 || row.FilledCount() == 1));
    }

    private static bool IsRule(string text) => text.Length > 2 && text.AsSpan().Trim("-=:+").IsEmpty;

    private static IEnumerable<string> Texts(Cell[] row) => row.Where(cell => cell.IsFilled).Select(cell => cell.Text);
}
