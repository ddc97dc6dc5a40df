using static Kdma.Tool.Tests.Dressing.SheetTrait;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>A row per operation, as an ERP system exports routes.</summary>
internal static class OperationLayout
{
    private const int StepInterval = 10;

    public static SheetPage Draw(DrawnShop shop)
    {
        var rows = shop.Jobs.SelectMany(job => Route(shop, job)).ToArray();
        if (shop.Has(Shuffled))
        {
            shop.Random.Shuffle(rows);
        }

        DrawnColumn Column(string heading, Func<RouteRow, SheetEntry> entry) => new(heading, [.. rows.Select(entry)]);

        var words = shop.Words;
        var brokenRow = shop.Random.OneOf(rows);
        var times = Column(shop.WithUnit(words[HeadingTerm.Time], 0), row => Time(shop, row, brokenRow));
        List<DrawnColumn> columns =
        [
            Column(words[HeadingTerm.Job], row => shop.Job(row.Job)),
            Column(words[HeadingTerm.Machine], row => SheetEntry.Of(words.Machines[row.Machine])),
            times with
            {
                HoldsTimes = true,
            },
        ];
        if (shop.Has(StepNumbers))
        {
            columns.Insert(shop.Random.Next(1, 3), Column(words[HeadingTerm.Step], row => SheetEntry.Of(row.Step)));
        }

        ExtraColumns.AddTo(columns, shop, [.. rows.Select(row => row.Job)]);
        return new DrawnTable(shop, columns).ToPage();
    }

    private static IEnumerable<RouteRow> Route(DrawnShop shop, int job)
    {
        var machines = shop.Machines.Where(machine => !shop.Skips(job, machine));
        if (shop.Has(CrossedRoutes) && job == 1)
        {
            machines = machines.Reverse();
        }

        return machines.Select((machine, place) => new RouteRow(job, machine, StepInterval * (place + 1)));
    }

    private static SheetEntry Time(DrawnShop shop, RouteRow row, RouteRow brokenRow)
    {
        var isBrokenCell = shop.Has(ErrorCell) && row == brokenRow;
        var isOfBrokenJob = shop.Has(RowOfErrors) && row.Job == brokenRow.Job;
        return isBrokenCell || isOfBrokenJob ? SheetEntry.Error : shop.Time(row.Job, row.Machine);
    }

    private sealed record RouteRow(int Job, int Machine, int Step);
}
