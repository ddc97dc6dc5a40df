namespace Kdma.Files.Tables;

internal enum CellKind : byte
{
    /// <summary>Beyond the end of its row.</summary>
    Missing,
    Empty,
    Text,

    /// <summary>A number that shows nothing of the file's decimal mark.</summary>
    Plain,
    PointDecimal,
    CommaDecimal,

    /// <summary>A number such as 1,234, whose value depends on the decimal mark.</summary>
    Either,
}

/// <summary>A cell of a table, or a word of a line, and where it stands in its file.</summary>
internal readonly record struct Cell(string Text, int Line, int Column, CellKind Kind)
{
    public bool IsNumber => Kind >= CellKind.Plain;

    public bool IsText => Kind == CellKind.Text;

    public bool IsFilled => Kind >= CellKind.Text;

    /// <summary>The value, if it is a whole number.</summary>
    public long? Whole
    {
        get
        {
            if (!IsNumber || CellNumbers.Parse(this, DecimalMark.Point) is not { } value)
            {
                return null;
            }

            return decimal.IsInteger(value) && Math.Abs(value) < long.MaxValue ? (long)value : null;
        }
    }

    public static Cell Of(string text, int line, int column)
    {
        // Zero-width spaces and marks of direction cannot be seen, but do not count as white space.
        text = text.Trim().Trim('\u200B', '\u200E', '\u200F');
        return new Cell(text, line, column, text.Length == 0 ? CellKind.Empty : CellNumbers.KindOf(text));
    }
}
