using static Kdma.Tool.Tests.Dressing.SheetTrait;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>What stands around the table: titles, notes, other blocks and other sheets.</summary>
internal static class SheetSurroundings
{
    public static List<SheetPage> Around(SheetPage page, DrawnShop shop)
    {
        AddBlocks(page, shop);
        AddText(page, shop);
        if (shop.Has(Margin))
        {
            page.Rows.Insert(0, []);
            foreach (var row in page.Rows)
            {
                row.Insert(0, SheetEntry.Empty);
            }
        }

        List<SheetPage> pages = [page];
        if (shop.Has(SheetBefore))
        {
            pages.Insert(0, new SheetPage(shop.Words.Invent(), Rates(shop)));
        }

        if (shop.Has(SheetAfter))
        {
            pages.Add(new SheetPage(shop.Words.Invent(), Rates(shop)));
        }

        return pages;
    }

    private static void AddBlocks(SheetPage page, DrawnShop shop)
    {
        if (shop.Has(BlockBeside))
        {
            foreach (var (row, rates) in page.Rows.Zip(Rates(shop)))
            {
                row.AddRange([SheetEntry.Empty, .. rates]);
            }
        }

        if (shop.Has(BlockBelow))
        {
            page.Rows.AddRange([
                [],
                .. Rates(shop),
            ]);
        }
    }

    private static void AddText(SheetPage page, DrawnShop shop)
    {
        if (shop.Has(Title))
        {
            List<SheetEntry> title = [SheetEntry.Of($"{shop.Words.Sentence()} 2026")];
            List<SheetEntry> week = [SheetEntry.Of(shop.Words.Invent()), SheetEntry.Of(shop.Random.Next(1, 53))];
            List<SheetEntry>[][] heads =
            [
                [title],
                [title, []],
                [title, week, []],
            ];
            page.Rows.InsertRange(0, shop.Random.OneOf(heads));
        }

        if (shop.Has(Footnote))
        {
            page.Rows.AddRange([
                [],
                [SheetEntry.Of($"* {shop.Words.Sentence()}")],
            ]);
        }
    }

    // A short table of each machine's cost centre and hourly rate: codes and money, so plainly no times.
    private static List<List<SheetEntry>> Rates(DrawnShop shop)
    {
        HeadingTerm[] headings = [HeadingTerm.Machine, HeadingTerm.CostCentre, HeadingTerm.Cost];
        List<List<SheetEntry>> rows =
        [
            [.. headings.Select(term => SheetEntry.Of(shop.Words[term]))],
        ];
        foreach (var machine in shop.Machines)
        {
            var rate = SheetEntry.Of(shop.Random.Next(40, 120), EntryFormat.Money);
            rows.Add([SheetEntry.Of(shop.Words.Machines[machine]), SheetEntry.Of(4100 + (10 * machine)), rate]);
        }

        return rows;
    }
}
