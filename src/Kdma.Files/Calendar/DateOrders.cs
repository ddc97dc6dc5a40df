using Kdma.Files.Tables;

namespace Kdma.Files.Calendar;

/// <summary>Finds out whether a file's dates put the day or the month first.</summary>
internal static class DateOrders
{
    /// <summary>
    /// The order that is given, or that some date shows. It is asked for if it matters and nothing shows it.
    /// </summary>
    public static DateOrder Of(IEnumerable<Cell> cells, DateOrder? given, Source source)
    {
        var dates = cells
            .Select(cell => (Cell: cell, Date: WrittenDate.Parse(cell.Text)))
            .Where(each => each.Date is not null)
            .ToList();
        var dayFirst = dates.Find(each => each.Date!.MonthFirst is null).Cell;
        var monthFirst = dates.Find(each => each.Date!.DayFirst is null).Cell;
        var shown = dayFirst.IsFilled ? DateOrder.DayFirst : DateOrder.MonthFirst;
        var order = given ?? shown;
        var (against, first) = order == DateOrder.DayFirst ? (monthFirst, "day") : (dayFirst, "month");
        if (against.IsFilled)
        {
            var because = given is null ? $"as in {Wording.Quote(dayFirst.Text)}" : "as --dates says";
            throw source.Error(against, $"{Wording.Quote(against.Text)} is no date with the {first} first, {because}");
        }

        var open = dates.Find(each => each.Date!.IsAmbiguous);
        if (given is null && !dayFirst.IsFilled && !monthFirst.IsFilled && open.Date is { } date)
        {
            throw new DoubtException(
                source.Error(open.Cell, $"{Wording.Quote(open.Cell.Text)} may have the day or the month first"),
                [
                    new("--dates", "dmy", $"it is {ClockText.LongDate(date.DayFirst!.Value)}"),
                    new("--dates", "mdy", $"it is {ClockText.LongDate(date.MonthFirst!.Value)}"),
                ]
            );
        }

        return order;
    }
}
