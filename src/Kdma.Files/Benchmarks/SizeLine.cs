using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Benchmarks;

/// <summary>The numbers that open a benchmark instance: <c>n m</c>, then the factories or Taillard's seed and bounds, on one line or several.</summary>
/// <param name="Numbers">At least two, all whole.</param>
/// <param name="Width">How many of them stand on the first line.</param>
/// <param name="Times">The index of the first line of times.</param>
internal sealed record SizeLine(Cell[] Numbers, int Width, int Times)
{
    public long Jobs => Numbers[0].Whole!.Value;

    public long Machines => Numbers[1].Whole!.Value;

    /// <summary>Taillard's files give a seed, and have a row per machine.</summary>
    public bool HasSeed => Width > 2 && Numbers[2].Whole > 100_000;

    /// <summary>The size at this line, if it could be one.</summary>
    public static SizeLine? At(Lines lines, int index)
    {
        var first = lines[index];
        if (first.Length is 0 or 4 or > 5 || first.Any(word => word.Whole is null || word.Text.Contains(',')))
        {
            return null;
        }

        List<Cell> numbers = [.. first];
        var next = lines.SkipText(index + 1);
        while (
            numbers.Count < 3
            && lines[next] is [{ Whole: not null } single]
            && (numbers.Count < 2 || !BeginsTimes(lines, next, numbers))
        )
        {
            numbers.Add(single);
            next = lines.SkipText(next + 1);
        }

        return numbers.Count < 2 ? null : new SizeLine([.. numbers], first.Length, next);
    }

    /// <summary>Whether a row of this many numbers could hold the times.</summary>
    public bool Fits(int width) => width == Machines || width == Jobs || width == 2 * Machines;

    /// <summary>Checks the size before anything is allocated for it, and returns the factories if it names them.</summary>
    public int? Check(Source source)
    {
        int Count(Cell cell, int most, string what) =>
            cell.Whole >= 1 && cell.Whole <= most
                ? (int)cell.Whole
                : throw source.Error(
                    cell,
                    $"the number of {what} is {cell.Text}, but must be from 1 to the limit of {most}"
                );

        Count(Numbers[0], Limits.Jobs, "jobs");
        Count(Numbers[1], Limits.Machines, "machines");
        return Numbers.Length == 3 && !HasSeed ? Count(Numbers[2], Limits.Factories, "factories") : null;
    }

    // With one job or one machine, a row of times is a single number too. Then the count of such lines tells.
    private static bool BeginsTimes(Lines lines, int index, List<Cell> size)
    {
        var (jobs, machines) = (size[0].Whole, size[1].Whole);
        return (jobs == 1 || machines == 1)
            && Enumerable.Range(index, Limits.Jobs + 2).TakeWhile(each => lines[each] is [{ IsNumber: true }]).Count()
                == Math.Max(jobs!.Value, machines!.Value);
    }
}
