using static Kdma.Tool.Tests.Dressing.SheetTrait;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>A row per job and a column per machine, or the other way round.</summary>
internal static class MatrixLayout
{
    public static SheetPage Draw(DrawnShop shop)
    {
        var times = shop.Machines.Select(machine => TimeColumn(shop, machine)).ToList();
        BreakLookups(shop, times);

        var corner = shop.Words[shop.Has(MachinesAsRows) ? HeadingTerm.Machine : HeadingTerm.Job];
        List<DrawnColumn> columns = [new(corner, [.. shop.Jobs.Select(shop.Job)]), .. UnderHeadings(shop, times)];
        if (shop.Has(TotalColumn))
        {
            var sums = shop.Jobs.Select(job => SheetEntry.SumOf(times.Select(column => column.Entries[job])));
            columns.Add(new DrawnColumn(shop.Words[HeadingTerm.Total], [.. sums]));
        }

        ExtraColumns.AddTo(columns, shop, shop.Jobs);
        var page = new DrawnTable(shop, columns).ToPage();
        return shop.Has(MachinesAsRows) ? page.Transposed() : page;
    }

    private static DrawnColumn TimeColumn(DrawnShop shop, int machine)
    {
        var name = shop.Has(TimeAndPowerPairs) ? shop.Words[HeadingTerm.Time] : shop.Words.Machines[machine];
        var entries = shop.Jobs.Select(job => shop.Time(job, machine));
        return new DrawnColumn(shop.WithUnit(name, machine), [.. entries]) { HoldsTimes = true };
    }

    private static void BreakLookups(DrawnShop shop, List<DrawnColumn> times)
    {
        var job = shop.Random.OneOf(shop.Jobs);
        if (shop.Has(ErrorCell))
        {
            times[shop.Random.OneOf(shop.Machines)].Entries[job] = SheetEntry.Error;
        }

        if (shop.Has(RowOfErrors))
        {
            foreach (var column in times)
            {
                column.Entries[job] = SheetEntry.Error;
            }
        }
    }

    private static IEnumerable<DrawnColumn> UnderHeadings(DrawnShop shop, List<DrawnColumn> times)
    {
        if (shop.Has(CodesOverNames))
        {
            return times.Select((column, machine) => column with { Above = $"WC-{machine + 1}0" });
        }

        if (shop.Has(MergedGroup))
        {
            return [times[0] with { Above = shop.Words[HeadingTerm.Time], Span = times.Count }, .. times[1..]];
        }

        return shop.Has(TimeAndPowerPairs) ? times.SelectMany((column, machine) => Pair(shop, column, machine)) : times;
    }

    private static DrawnColumn[] Pair(DrawnShop shop, DrawnColumn times, int machine) =>
        [
            times with
            {
                Above = shop.Words.Machines[machine],
                Span = 2,
            },
            new("kW", [.. shop.Jobs.Select(_ => ExtraColumns.Power(shop.Random))]),
        ];
}
