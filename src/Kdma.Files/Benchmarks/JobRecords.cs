using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// Reads the form in which Taillard's instances come with due dates: the size and a seed, then for each job a line
/// with its number, a line with its due date, and its times.
/// </summary>
internal static class JobRecords
{
    // The job's number, and then a due date, a weight or a release date.
    private const int MostLinesBeforeTimes = 4;
    private const int LinesWithDueDate = 2;

    /// <summary>Null if the first two jobs are not laid out so.</summary>
    public static BenchmarkEntry? TryRead(Lines lines, SizeLine size, ReadOptions options)
    {
        if (size.Jobs < 2 || size.Machines < 2 || size.Width > 2)
        {
            return null;
        }

        // The lines between the first two rows of times tell how many belong to a job.
        var firstTimes = size.Times + CountSingles(lines, size.Times);
        var leading = CountSingles(lines, firstTimes + 1);
        var start = firstTimes - leading;
        var sizeEnd = lines.IndexAfter(size.Numbers[1].Line);
        var beginsLikeRecords =
            leading is > 0 and <= MostLinesBeforeTimes
            && start >= sizeEnd
            && lines[firstTimes].Length == size.Machines
            && lines[firstTimes + leading + 1].Length == size.Machines
            && Routes.CountUp([lines[start][0], lines[firstTimes + 1][0]]);
        if (!beginsLikeRecords)
        {
            return null;
        }

        var jobs = (int)size.Jobs;
        var rows = Enumerable.Range(0, jobs).Select(job => TimesOf(lines, size, start, leading, job));
        var shop = new BlockTimes(lines.Source, options).ByJob(rows, "each job's number above its times");
        List<string> notes = [];
        if (start > sizeEnd)
        {
            notes.Add($"Ignored {lines.Describe(sizeEnd, start)} after the size, such as a seed.");
        }

        if (leading == LinesWithDueDate)
        {
            decimal? DueDate(int job) =>
                lines.Source.Number(lines[start + (job * (leading + 1)) + 1][0], Quantity.DueDate, DecimalMark.Point);

            shop = shop with { Conditions = new() { DueDates = [.. Enumerable.Range(0, jobs).Select(DueDate)] } };
            notes.Add("Took what stands between each job's number and its times for its due date.");
        }
        else if (leading > 1)
        {
            notes.Add("Ignored what stands between each job's number and its times, such as a due date.");
        }

        return new BenchmarkEntry(shop, start + (jobs * (leading + 1)), notes);
    }

    private static int CountSingles(Lines lines, int index) =>
        Enumerable
            .Range(index, MostLinesBeforeTimes + 1)
            .TakeWhile(line => lines[line] is [{ IsNumber: true }])
            .Count();

    private static Cell[] TimesOf(Lines lines, SizeLine size, int start, int leading, int job)
    {
        var first = start + (job * (leading + 1));
        if (first + leading >= lines.Count)
        {
            var cause = $"the file is cut off: it ends after {Wording.Count(job, "job")}, as {size.Announcement}";
            throw lines.Source.Error(lines[lines.Count - 1][^1], cause);
        }

        var number = lines[start][0].Whole + job;
        var times = lines[first + leading];
        if (CountSingles(lines, first) != leading || lines[first][0].Whole != number || times.Length != size.Machines)
        {
            var cause = $"expected job {number} here, laid out like the first; {size.Announcement}";
            throw lines.Source.Error(lines[first][0], cause);
        }

        return times;
    }
}
