using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>Machine numbers in a benchmark file, which tell a flow shop from a job shop.</summary>
internal static class Routes
{
    public const string JobShop =
        "this is a job shop, and in a flow shop every job passes the machines in the same order";

    /// <summary>Whether the words number every machine once, from 0 or from 1.</summary>
    public static bool IsRoute(IEnumerable<Cell> words) => CountUp(words.OrderBy(word => word.Whole));

    public static bool CountUp(IEnumerable<Cell> words)
    {
        long?[] numbers = [.. words.Select(word => word.Whole)];
        return numbers is [0 or 1, ..] && numbers.Index().All(each => each.Item == numbers[0] + each.Index);
    }

    /// <summary>The first word of each pair of machine and time.</summary>
    public static Cell[] InPairs(Cell[] row) => [.. row.Where((_, place) => place % 2 == 0)];

    /// <summary>Whether the rows are the routes of a job shop.</summary>
    public static bool Differ(IReadOnlyList<Cell[]> rows) =>
        rows.All(IsRoute)
        && rows.Any(row => !row.Select(word => word.Whole).SequenceEqual(rows[0].Select(word => word.Whole)));

    /// <summary>Checks that a job's machines are those of the first job, or count up if those are no route.</summary>
    public static void Check(Source source, Cell[] machines, Cell[] ofFirstJob)
    {
        var firstIsRoute = IsRoute(ofFirstJob);
        var lowest = ofFirstJob[0].Whole == 1 ? 1 : 0;
        foreach (var (step, machine) in machines.Index())
        {
            var expected = firstIsRoute ? ofFirstJob[step].Whole : lowest + step;
            if (machine.Whole != expected)
            {
                var why = IsRoute(machines)
                    ? JobShop
                    : "in a flow shop every job passes the machines in the same order";
                throw source.Error(
                    machine,
                    $"expected machine {expected}, but found {Wording.Quote(machine.Text)}; {why}"
                );
            }
        }
    }
}
