namespace Kdma.Tool.Tests.Dressing;

/// <summary>A heading that is merged with the cells to its right.</summary>
internal sealed record MergedHeading(SheetEntry First, int Width);

/// <summary>One sheet before it is saved. An entry marks what is hidden or merged, as it may still move.</summary>
internal sealed class SheetPage(string name, IEnumerable<List<SheetEntry>> rows)
{
    public string Name => name;

    public List<List<SheetEntry>> Rows { get; } = [.. rows];

    public List<MergedHeading> Merges { get; } = [];

    public HashSet<SheetEntry> InHiddenRows { get; } = [];

    public HashSet<SheetEntry> InHiddenColumns { get; } = [];

    public int Width => Rows.Max(row => row.Count);

    public SheetPage Transposed() =>
        new(Name, Enumerable.Range(0, Width).Select(column => Rows.Select(row => row[column]).ToList()));
}
