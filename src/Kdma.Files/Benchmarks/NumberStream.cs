using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// Reads an instance whose lines are not its rows: a number on each line, all on one, or pairs that wrap. Only the
/// count of the numbers, or the machine numbers among them, can show that this is so.
/// </summary>
internal sealed class NumberStream(Lines lines, SizeLine size, ReadOptions options, OtherReadings readings)
{
    // So many machine numbers in their places are no accident.
    private const int ConvincingPairs = 4;

    private readonly int jobs = (int)size.Jobs;
    private readonly int machines = (int)size.Machines;
    private readonly BlockTimes block = new(lines.Source, options);

    private int Operations => jobs * machines;

    /// <summary>Null if the numbers do not bear the size out.</summary>
    public BenchmarkEntry? TryRead()
    {
        var rowWidth = lines[size.Times].Length;
        var hasRows = size.Fits(rowWidth) || rowWidth == machines + 1;
        if (jobs < 2 || machines < 2 || (hasRows && !WrapsPairs()))
        {
            return null;
        }

        // A third number on a line of its own is the factories, or already belongs to the first job.
        var mayBeginTimes = size.Numbers.Length == 3 && size.Width < 3 && lines[size.Times].Length == 1;
        var withFactories = WordsFrom(size.Times);
        List<Cell> withoutFactories = mayBeginTimes ? [size.Numbers[2], .. withFactories] : [];
        var shortSize = size with { Numbers = size.Numbers[..2] };
        return TryPairs(withFactories, size)
            ?? TryPairs(withoutFactories, shortSize)
            ?? TryTimes(withFactories, size)
            ?? TryTimes(withoutFactories, shortSize);
    }

    // Lines of ten numbers may hold a job's ten pairs, and look like rows of ten times.
    private bool WrapsPairs()
    {
        var first = lines[size.Times];
        var isPartOfPairs = first.Length < 2 * machines && Routes.CountUp(Routes.InPairs(first));
        return isPartOfPairs && machines >= ConvincingPairs && BeginsWithPairs(WordsFrom(size.Times));
    }

    // One more than pairs would need, which shows that the count does not fit.
    private List<Cell> WordsFrom(int index)
    {
        List<Cell> words = [];
        while (index < lines.Count && words.Count <= 2 * Operations && !lines.IsText(index))
        {
            words.AddRange(lines[index]);
            index++;
        }

        return words;
    }

    private bool BeginsWithPairs(List<Cell> words)
    {
        var jobsNeeded = machines < ConvincingPairs ? 2 : 1;
        var rows = words.Chunk(2 * machines).Take(jobsNeeded);
        return words.Count >= 2 * machines * jobsNeeded && rows.All(row => Routes.IsRoute(Routes.InPairs(row)));
    }

    private BenchmarkEntry? TryPairs(List<Cell> words, SizeLine stated)
    {
        if (!BeginsWithPairs(words))
        {
            return null;
        }

        var needed = 2 * Operations;
        var wholeRows = words.Take(needed).Chunk(2 * machines).Where(row => row.Length == 2 * machines);
        var shop = block.FromPairs(wholeRows, "machine and time pairs, job after job");
        if (words.Count < needed)
        {
            throw lines.Source.Error(
                words[^1],
                $"the file is cut off: it ends after {shop.Jobs} jobs, as {size.Announcement}"
            );
        }

        var last = words[needed - 1];
        if (words.Count > needed && words[needed].Line == last.Line)
        {
            throw lines.Source.Error(words[needed], $"there are more numbers than expected; {size.Announcement}");
        }

        return Entry(shop, stated, last);
    }

    private BenchmarkEntry? TryTimes(List<Cell> words, SizeLine stated)
    {
        if (words.Count != Operations)
        {
            return null;
        }

        stated.Check(lines.Source);
        var shop = options.Rows switch
        {
            RowsAre.Jobs => block.ByJob(words.Chunk(machines), "the times job after job"),
            RowsAre.Machines => block.ByMachine(words.Chunk(jobs), "the times machine after machine"),
            _ => throw lines.Source.Error(
                words[0],
                $"the file is ambiguous: {size.Announcement}, but the lines do not show the order of the times"
                    + readings.ByRows()
                    + (size.Width == 1 ? readings.WithoutSize() : "")
            ),
        };
        return Entry(shop, stated, words[^1]);
    }

    private BenchmarkEntry Entry(Shop shop, SizeLine stated, Cell last) =>
        new(shop with { Factories = stated.Check(lines.Source) }, lines.IndexAfter(last.Line), []);
}
