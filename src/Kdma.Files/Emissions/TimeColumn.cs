using Kdma.Files.Calendar;
using Kdma.Files.Tables;
using NodaTime;

namespace Kdma.Files.Emissions;

/// <summary>
/// The column of a grid's file that holds the dates, and that of the times of day if they stand apart.
/// </summary>
internal sealed record TimeColumn(SeriesTable Table, int Index, int? TimeOfDay)
{
    public int[] Columns => TimeOfDay is { } other ? [Index, other] : [Index];

    /// <summary>Whether each stamp is when its value ends.</summary>
    public bool MarksEnds => Columns.Any(column => EmissionWords.SaysEnd(Table.Headings[column]));

    private Offset? OffsetInHeading { get; } =
        StatedOffset.In($"{Table.Headings[Index]}; {Table.Headings[TimeOfDay ?? Index]}");

    /// <summary>Of several, the first that gives beginnings and needs no zone. Null if the file has no dates.</summary>
    public static TimeColumn? Find(SeriesTable table)
    {
        bool AreDates(int column, Func<WrittenDate, bool> fits) =>
            table.Mostly(column, cell => WrittenDate.Parse(cell.Text) is { } date && fits(date));

        int? clock = table
            .Columns.Where(column => table.Mostly(column, cell => WrittenDate.TimeOfDay(cell.Text) is not null))
            .Cast<int?>()
            .FirstOrDefault();
        return table
            .Columns.Where(column => AreDates(column, _ => true))
            .Select(column => new TimeColumn(
                table,
                column,
                AreDates(column, date => date.Seconds is null) ? clock : null
            ))
            .OrderBy(found => found.MarksEnds)
            .ThenByDescending(found =>
                found.OffsetInHeading is not null || AreDates(found.Index, date => date.Offset is not null)
            )
            .FirstOrDefault();
    }

    /// <summary>A row's stamp as it is written.</summary>
    public string TextIn(Cell[] row) => string.Join(' ', Columns.Select(column => Grid.At(row, column).Text));

    /// <summary>
    /// Each row's instant. A local time that comes twice is the earlier one first, in the file's direction.
    /// </summary>
    public Instant[] Read(DateTimeZone zone, DateOrder? givenOrder, List<string> remarks)
    {
        // The options' order is the shop's, and counts only where the file's own dates leave it open.
        var isOpen = Table
            .Column(Index)
            .All(cell => WrittenDate.Parse(cell.Text) is not ({ DayFirst: null } or { MonthFirst: null }));
        var order = DateOrders.Of(Table.Column(Index), isOpen ? givenOrder : null, Table.Source);
        var stamps = Table.Rows.ConvertAll(row => Stamp(row, order));
        if (stamps.Exists(stamp => stamp.Offset is null))
        {
            remarks.Add($"with times read in {zone.Id}");
        }

        var instants = new Instant[stamps.Count];
        var rows = Enumerable.Range(0, stamps.Count);
        HashSet<LocalDateTime> seen = [];
        foreach (var row in stamps[0].Local > stamps[^1].Local ? rows.Reverse() : rows)
        {
            var (local, offset) = stamps[row];
            var mapping = (offset is { } own ? DateTimeZone.ForOffset(own) : zone).MapLocal(local);
            if (mapping.Count == 0)
            {
                var cause =
                    $"the clocks of {zone.Id} skip {TextIn(Table.Rows[row])}; "
                    + "if the file is in UTC, say so in the column's heading";
                throw Table.Source.Error(Table.Rows[row][Index], cause);
            }

            instants[row] = (seen.Add(local) ? mapping.First() : mapping.Last()).ToInstant();
        }

        return instants;
    }

    private (LocalDateTime Local, Offset? Offset) Stamp(Cell[] row, DateOrder order)
    {
        var cell = Grid.At(row, Index);
        var date = WrittenDate.Parse(cell.Text);
        if (TimeOfDay is { } column)
        {
            date =
                WrittenDate.TimeOfDay(Grid.At(row, column).Text) is { } seconds && date is not null
                    ? date with
                    {
                        Seconds = seconds,
                    }
                    : null;
        }

        return date?.On(order) is { } local
            ? (local, date.Offset ?? OffsetInHeading)
            : throw Table.Source.Error(cell, $"{Wording.Quote(TextIn(row))} is no date and time");
    }
}
