using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// The numbers that open a benchmark instance: <c>n m</c>, then the factories or Taillard's seed and bounds, on one
/// line or several.
/// </summary>
/// <param name="Numbers">At least two, all whole.</param>
/// <param name="Width">How many of them stand on the first line.</param>
/// <param name="Start">The index of that line.</param>
/// <param name="Times">The index of the first line of times.</param>
internal sealed record SizeLine(Cell[] Numbers, int Width, int Start, int Times)
{
    // A third number above this is taken for a seed, not for a number of factories.
    private const int SeedThreshold = 100_000;

    // Taillard's job shops have the size, two seeds and two bounds.
    private const int MostNumbers = 6;

    public long Jobs => Numbers[0].Whole!.Value;

    public long Machines => Numbers[1].Whole!.Value;

    /// <summary>Taillard's files give a seed, and have a row per machine.</summary>
    public bool HasSeed => Width > 2 && Numbers[2].Whole > SeedThreshold;

    /// <summary>Whether words say which number is which.</summary>
    public bool IsNamed { get; init; }

    public bool IsWithinLimits => Jobs is >= 1 and <= Limits.Jobs && Machines is >= 1 and <= Limits.Machines;

    public string Announcement => $"line {Numbers[0].Line} announces {OtherReadings.Size(Jobs, Machines)}";

    /// <summary>The same line, read with the machines before the jobs.</summary>
    public SizeLine Swapped => this with { Numbers = [Numbers[1], Numbers[0], .. Numbers[2..]] };

    /// <summary>The numbers that are neither the size nor the factories, such as a seed and bounds.</summary>
    public Cell[] Others => NamesFactories ? [] : Numbers[2..];

    private bool NamesFactories => Numbers.Length == 3 && Numbers[2].Whole <= SeedThreshold;

    /// <summary>The size at this line, if it could be one.</summary>
    public static SizeLine? At(Lines lines, int index)
    {
        var words = lines[index];
        Cell[] first = [.. words.TakeWhile(word => word.Whole is not null && !word.Text.Contains(','))];
        var hasUsualForm = first.Length == words.Length && first.Length is 1 or 2 or 3 or 5;
        if (!hasUsualForm && !IsUnusualSize(first, words, lines[lines.SkipText(index + 1)]))
        {
            return null;
        }

        List<Cell> numbers = [.. first];
        var next = lines.SkipText(index + 1);
        while (numbers.Count < 3 && lines[next] is [{ Whole: not null } single])
        {
            if (numbers.Count == 2 && BeginsTimes(lines, next, numbers[0].Whole!.Value, numbers[1].Whole!.Value))
            {
                break;
            }

            numbers.Add(single);
            next = lines.SkipText(next + 1);
        }

        return numbers.Count < 2 ? null : new SizeLine([.. numbers], first.Length, index, next);
    }

    /// <summary>Whether a row of this many numbers could hold the times.</summary>
    public bool Fits(int width) => width == Machines || width == Jobs || width == 2 * Machines;

    /// <summary>
    /// Checks the size before anything is allocated for it, and returns the factories if it names them.
    /// </summary>
    public int? Check(Source source)
    {
        CheckCount(source, Numbers[0], Limits.Jobs, "jobs");
        CheckCount(source, Numbers[1], Limits.Machines, "machines");
        return NamesFactories ? CheckCount(source, Numbers[2], Limits.Factories, "factories") : null;
    }

    // With a name after it, or four or six numbers, a size needs a row of another width that fits it.
    private static bool IsUnusualSize(Cell[] numbers, Cell[] words, Cell[] row) =>
        numbers.Length is >= 2 and <= MostNumbers
        && words[numbers.Length..].All(word => !word.IsNumber)
        && row.Length != words.Length
        && row.Length != numbers.Length
        && row.All(word => word.IsNumber)
        && new SizeLine(numbers, numbers.Length, 0, 0) is { IsWithinLimits: true } size
        && size.Fits(row.Length);

    private static int CheckCount(Source source, Cell cell, int most, string what)
    {
        if (cell.Whole is not { } count || count < 1 || count > most)
        {
            throw source.Error(cell, $"the number of {what} is {cell.Text}, but must be from 1 to the limit of {most}");
        }

        return (int)count;
    }

    // With one job or one machine, a row of times is a single number too. Then the count of such lines tells.
    private static bool BeginsTimes(Lines lines, int index, long jobs, long machines)
    {
        if (jobs != 1 && machines != 1)
        {
            return false;
        }

        var following = Enumerable.Range(index, Limits.Jobs + 2);
        var singleNumbers = following.TakeWhile(line => lines[line] is [{ IsNumber: true }]).Count();
        return singleNumbers == Math.Max(jobs, machines);
    }
}
