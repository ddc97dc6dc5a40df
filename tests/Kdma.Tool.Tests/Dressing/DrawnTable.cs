using static Kdma.Tool.Tests.Dressing.SheetTrait;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>Turns columns into rows: the headings, the body with its sums, and the rows that are no jobs.</summary>
internal sealed class DrawnTable(DrawnShop shop, List<DrawnColumn> columns)
{
    private readonly int labelColumn = shop.Has(RunningNumberColumn) ? 1 : 0;

    public SheetPage ToPage()
    {
        var body = Enumerable
            .Range(0, columns[0].Entries.Length)
            .Select(row => columns.Select(column => column.Entries[row]).ToList())
            .ToList();
        var page = new SheetPage(shop.Words.Invent(), []);
        AddHeadings(page);

        var machineRows = MachineRows().ToList();
        var machineRowsLead = shop.Random.OneIn(3);
        page.Rows.AddRange(machineRowsLead ? machineRows : []);
        page.Rows.AddRange(shop.Has(Subtotals) ? WithSubtotals(body) : body);
        if (shop.Has(TotalRow))
        {
            page.Rows.Add(Sums(shop.Words[HeadingTerm.Total], body));
        }

        page.Rows.AddRange(machineRowsLead ? [] : machineRows);
        if (shop.Has(HiddenRows))
        {
            page.InHiddenRows.UnionWith([body[1][0], body[^2][0]]);
        }

        return page;
    }

    private void AddHeadings(SheetPage page)
    {
        if (columns.Any(column => column.Above != ""))
        {
            var above = columns.Select(column => SheetEntry.Of(column.Above)).ToList();
            var spans = above.Zip(columns, (entry, column) => new MergedHeading(entry, column.Span));
            page.Merges.AddRange(spans.Where(merge => merge.Width > 1));
            page.Rows.Add(above);
        }

        var headings = columns.Select(column => SheetEntry.Of(column.Heading)).ToList();
        page.InHiddenColumns.UnionWith(headings.Where((_, column) => columns[column].IsHidden));
        page.Rows.Add(headings);
    }

    private IEnumerable<List<SheetEntry>> MachineRows()
    {
        var words = shop.Words;
        if (shop.Has(CapacityRow))
        {
            // The minutes of a week in one, two or three shifts.
            yield return Row(words[HeadingTerm.Capacity], _ => SheetEntry.Of(shop.Random.OneOf([2400, 4800, 7200])));
        }

        if (shop.Has(CostCentreRow))
        {
            yield return Row(words[HeadingTerm.CostCentre], column => SheetEntry.Of(4100 + (10 * column)));
        }

        if (shop.Has(PowerRow))
        {
            yield return Row($"{words[HeadingTerm.Power]} (kW)", _ => ExtraColumns.Power(shop.Random));
        }
    }

    private List<List<SheetEntry>> WithSubtotals(List<List<SheetEntry>> body)
    {
        var half = body.Count / 2;
        var label = shop.Words[HeadingTerm.Total];
        return [.. body[..half], Sums($"{label} A", body[..half]), .. body[half..], Sums($"{label} B", body[half..])];
    }

    private List<SheetEntry> Sums(string label, List<List<SheetEntry>> rows) =>
        Row(label, column => SheetEntry.SumOf(rows.Select(row => row[column])));

    private List<SheetEntry> Row(string label, Func<int, SheetEntry> underTimes)
    {
        var row = columns.Select((column, index) => column.HoldsTimes ? underTimes(index) : SheetEntry.Empty).ToList();
        row[labelColumn] = SheetEntry.Of(label);
        return row;
    }
}
