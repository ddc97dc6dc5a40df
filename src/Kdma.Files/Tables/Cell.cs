using Kdma.Scheduling;

namespace Kdma.Files.Tables;

internal enum CellKind : byte
{
    /// <summary>Beyond the end of its row.</summary>
    Missing,
    Empty,
    Text,

    /// <summary>A length of time that shows its unit, such as <c>12 min</c> or <c>1:30</c>.</summary>
    Duration,

    /// <summary>A day or a time of day.</summary>
    Date,

    /// <summary>A dash alone, as people write for nothing.</summary>
    Dash,

    /// <summary>What a spreadsheet shows for a formula that failed, such as <c>#N/A</c>.</summary>
    Error,

    /// <summary>A formula that was saved without its result. The text is the formula.</summary>
    FormulaWithoutValue,

    /// <summary>A percentage or money.</summary>
    Amount,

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

    /// <summary>A workbook cell's formula, without the equals sign. Only xlsx files show theirs.</summary>
    public string? Formula { get; init; }

    /// <summary>Null unless the cell is a duration.</summary>
    public CellDuration? Duration { get; init; }

    /// <summary>The length of a duration; 0 for any other cell.</summary>
    public decimal Seconds => Duration?.Seconds ?? 0;

    public DurationForm DurationForm => Duration?.Form ?? DurationForm.None;

    /// <summary>The finest unit that a duration spells; null for any other cell.</summary>
    public TimeUnit? Unit => Duration?.Unit;

    /// <summary>The place as a spreadsheet names it, such as <c>C4</c>.</summary>
    public string Address => CellAddress.Of(Line, Column);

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
        var kind = text.Length == 0 ? CellKind.Empty : CellNumbers.KindOf(text);
        if (kind != CellKind.Text)
        {
            return new Cell(text, line, column, kind);
        }

        var cell = new Cell(text, line, column, CellTexts.KindOf(text, column));
        return cell.IsText ? cell.Lasting(CellDurations.Parse(text, mark: null)) : cell;
    }

    /// <summary>This cell as a duration, if there is one. It keeps its text, which may still serve as a name.</summary>
    public Cell Lasting(CellDuration? duration) =>
        duration is null ? this : this with { Kind = CellKind.Duration, Duration = duration };
}
