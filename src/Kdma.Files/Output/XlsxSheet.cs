namespace Kdma.Files.Output;

/// <summary>
/// A sheet to write. Each cell is a string, a number, a moment or an <see cref="XlsxStyled"/>, and the header stays in
/// view.
/// </summary>
internal sealed record XlsxSheet(string Name, string[]? Header, IEnumerable<object[]> Rows, double ColumnWidth)
{
    /// <summary>The first columns. Those after them are plain, and <see cref="ColumnWidth"/> wide.</summary>
    public IReadOnlyList<XlsxColumn> Columns { get; init; } = [];

    /// <summary>The rows, from 1, after which a new page begins.</summary>
    public IReadOnlyList<int> PageBreaks { get; init; } = [];

    public XlsxColumn? ColumnAt(int index) => index < Columns.Count ? Columns[index] : null;
}

/// <summary>A column's look, and its width in characters.</summary>
internal sealed record XlsxColumn(XlsxLook Look, double Width)
{
    public XlsxLook HeadingLook => Look == XlsxLook.Text ? XlsxLook.TextHeading : XlsxLook.NumberHeading;
}

/// <summary>A cell that does not look like its column.</summary>
internal sealed record XlsxStyled(object Value, XlsxLook Look);

internal enum XlsxLook
{
    Number,
    Kilograms,
    Percent,

    /// <summary>A date and a time of day.</summary>
    Moment,

    /// <summary>Wraps, and stays text when it is edited.</summary>
    Text,
    Title,
    TextHeading,
    NumberHeading,
}
