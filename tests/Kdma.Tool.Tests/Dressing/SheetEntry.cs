namespace Kdma.Tool.Tests.Dressing;

/// <summary>How a number is shown. A workbook's styles follow this order.</summary>
internal enum EntryFormat
{
    General,
    Clock,
    Date,
    Money,
    MinutesUnit,
    HoursAndMinutes,
}

/// <summary>What one cell holds. A sum knows its terms by identity, so entries can move until saved.</summary>
internal sealed class SheetEntry
{
    public static SheetEntry Empty => new();

    public static SheetEntry Error => new() { Text = "#N/A", IsError = true };

    public string Text { get; private init; } = "";

    /// <summary>Minutes for a duration, and the spreadsheet's day number for a date.</summary>
    public decimal? Number { get; private init; }

    public EntryFormat Format { get; private init; }

    public bool IsError { get; private init; }

    public SheetEntry[] Terms { get; private init; } = [];

    public static SheetEntry Of(string text) => new() { Text = text };

    public static SheetEntry Of(decimal number, EntryFormat format = EntryFormat.General) =>
        new() { Number = number, Format = format };

    public SheetEntry Copy() => (SheetEntry)MemberwiseClone();

    public static SheetEntry SumOf(IEnumerable<SheetEntry> entries)
    {
        SheetEntry[] terms = [.. entries];
        if (terms.Any(term => term.IsError))
        {
            return Error;
        }

        return new SheetEntry
        {
            Number = terms.Sum(term => term.Number),
            Format = terms.Max(term => term.Format),
            Terms = terms,
        };
    }
}
