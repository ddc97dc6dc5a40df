using static Kdma.Tool.Tests.Dressing.SheetTrait;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>A heading, and an entry for each row below it.</summary>
internal sealed record DrawnColumn(string Heading, SheetEntry[] Entries)
{
    /// <summary>The heading above this one, where there are two rows of them.</summary>
    public string Above { get; init; } = "";

    /// <summary>How many columns the heading above is merged over.</summary>
    public int Span { get; init; } = 1;

    public bool HoldsTimes { get; init; }

    public bool IsHidden { get; init; }
}

/// <summary>The columns that hold no times, for a table of either shape.</summary>
internal static class ExtraColumns
{
    // 2 March 2026, as spreadsheets count days.
    private const int FirstDueDate = 46_083;

    /// <summary>Puts each before the times, after them or, rarely, among them.</summary>
    public static void AddTo(List<DrawnColumn> columns, DrawnShop shop, int[] jobOfRow)
    {
        foreach (var column in Draw(shop, jobOfRow))
        {
            var mayInterrupt = columns.All(other => other.Span == 1) && shop.Random.OneIn(5);
            var place = mayInterrupt ? shop.Random.Next(1, columns.Count) : shop.Random.OneOf([1, columns.Count]);
            columns.Insert(place, column);
        }

        if (shop.Has(RunningNumberColumn))
        {
            var numbers = Enumerable.Range(1, jobOfRow.Length).Select(number => SheetEntry.Of(number));
            columns.Insert(0, new DrawnColumn(shop.Words.Invent(), [.. numbers]));
        }
    }

    public static SheetEntry Power(Random random) => SheetEntry.Of(random.Next(15, 220) / 10m);

    private static IEnumerable<DrawnColumn> Draw(DrawnShop shop, int[] jobOfRow)
    {
        var random = shop.Random;
        var words = shop.Words;

        DrawnColumn PerJob(string heading, Func<int, SheetEntry> draw)
        {
            var entries = shop.Jobs.Select(draw).ToArray();
            return new DrawnColumn(heading, [.. jobOfRow.Select(job => entries[job].Copy())]);
        }

        if (shop.Has(TimesPerPiece))
        {
            var heading = $"{words[HeadingTerm.Quantity]} ({words[HeadingTerm.Piece]})";
            yield return PerJob(heading, job => SheetEntry.Of(shop.Quantities[job]));
        }

        if (shop.Has(BatchSizeColumn))
        {
            yield return PerJob(words[HeadingTerm.Quantity], job => SheetEntry.Of(shop.Quantities[job]));
        }

        if (shop.Has(DueDateColumn))
        {
            yield return PerJob(words[HeadingTerm.Date], _ =>
                SheetEntry.Of(FirstDueDate + random.Next(40), EntryFormat.Date)
            );
        }

        if (shop.Has(CostColumn))
        {
            yield return PerJob(words[HeadingTerm.Cost], _ =>
                SheetEntry.Of(random.Next(500, 9_000) / 100m, EntryFormat.Money)
            );
        }

        if (shop.Has(CostCentreColumn))
        {
            yield return PerJob(words[HeadingTerm.CostCentre], _ => SheetEntry.Of(random.OneOf([4100, 4200, 4350])));
        }

        if (shop.Has(PowerColumn))
        {
            yield return PerJob($"{words[HeadingTerm.Power]} (kW)", _ => Power(random));
        }

        if (shop.Has(RemarkColumn))
        {
            yield return PerJob(words[HeadingTerm.Remark], _ => SheetEntry.Of(random.OneIn(2) ? words.Sentence() : ""));
        }

        if (shop.Has(HiddenColumn))
        {
            yield return PerJob(words.Invent(), _ => SheetEntry.Of(random.Next(1, 90))) with
            {
                IsHidden = true,
            };
        }
    }
}
