using System.Text;
using static Kdma.Tool.Tests.Dressing.SheetTrait;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>A random shop in a planner's layout, and the times that it stands for.</summary>
internal sealed record DressedSheet(int Seed, DrawnShop Shop, List<SheetPage> Pages)
{
    // Minutes that are read as hours are rounded to six places, which is 0.002 s.
    private const decimal Tolerance = 0.005m;

    public bool MustBeRefused => Shop.Traits.Overlaps(TraitChoice.Faults);

    private char Separator =>
        Shop switch
        {
            _ when Shop.Has(Semicolons) => ';',
            _ when Shop.Has(Tabs) => '\t',
            _ => ',',
        };

    public static DressedSheet Draw(int seed, Func<Random, SortedSet<SheetTrait>> chooseTraits)
    {
        var random = new Random(seed);
        var shop = new DrawnShop(random, chooseTraits(random));
        var table = shop.Has(RowPerOperation) ? OperationLayout.Draw(shop) : MatrixLayout.Draw(shop);
        return new DressedSheet(seed, shop, SheetSurroundings.Around(table, shop));
    }

    public InputFile ToFile() =>
        Shop.Has(Workbook)
            ? new InputFile($"{Seed}.xlsx", PagesAsXlsx.Write(Pages, leavesCalculation: false))
            : new InputFile($"{Seed}.csv", Encoding.UTF8.GetBytes(SheetAsText.Write(Pages[0], Separator)));

    public bool IsReadRight(Instance instance)
    {
        if (MustBeRefused || instance.Jobs != Shop.Jobs.Length || instance.Machines != Shop.Machines.Length)
        {
            return false;
        }

        var read = Shop.Jobs.Select(job => Shop.Machines.Select(machine => Time(instance, job, machine)).ToArray());

        // Shuffled rows leave the order of the jobs open, but not that of the machines.
        return Shop.Has(Shuffled)
            ? Shop.TrueTimes.All(job => read.Any(other => Agree(job, other)))
            : Shop.TrueTimes.Zip(read, Agree).All(agrees => agrees);
    }

    public override string ToString()
    {
        var pages = Pages.Select(page => SheetAsText.Write(page, Separator).ReplaceLineEndings("\n"));
        return $"seed {Seed}: {string.Join(", ", Shop.Traits)}\n{string.Join("(next sheet)\n", pages)}";
    }

    private static bool Agree(decimal[] times, decimal[] others) =>
        times.Zip(others).All(pair => Math.Abs(pair.First - pair.Second) <= Tolerance);

    private decimal Time(Instance instance, int job, int machine)
    {
        var secondsPerUnit = instance.TimeUnit switch
        {
            TimeUnit.Hours => 3600,
            TimeUnit.Minutes => 60,
            _ => 1,
        };
        return instance.ToTime(instance.Ticks(job, machine)) * (Shop.StatesUnit ? secondsPerUnit : 1);
    }
}
