using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>Reads the rows of times that follow a size line.</summary>
internal sealed class TimesBlock(Lines lines, SizeLine size, ReadOptions options, OtherReadings readings)
{
    // Due dates, release dates and weights.
    private const int MostLinesBeforeTimes = 3;

    // A due date allows for all of a job's times, so a row of them adds up to a multiple of any machine's.
    private const int DueDateScale = 2;

    // With fewer machines, rows of small times may pass for routes.
    private const int FewestMachinesInRoutes = 3;

    private readonly Source source = lines.Source;
    private readonly BlockTimes block = new(lines.Source, options);
    private readonly List<string> notes = [];
    private readonly int jobs = (int)size.Jobs;
    private readonly int machines = (int)size.Machines;

    // The index of the first line that has not been read.
    private int end = size.Times;

    public BenchmarkEntry Read()
    {
        var factories = size.Check(source);
        SkipValuesPerJob();
        var shop = ReadTimes() with { Factories = factories };
        return new BenchmarkEntry(shop, end, notes);
    }

    private Shop ReadTimes()
    {
        var first = lines[end];
        if (first.Length == 0)
        {
            throw CutOff(0, jobs);
        }

        if (options.Rows != RowsAre.Machines && RowsAreLabelled(jobs, machines) && !AreNamedAsMachines())
        {
            var names = Labels(jobs);
            var rows = Rows(jobs, machines + 1).Select(row => row[1..]);
            return block.ByJob(rows, "a row per job that begins with its name") with { JobNames = names };
        }

        var mayBeUnlabelled = first[0].IsNumber && size.Fits(first.Length);
        if (options.Rows != RowsAre.Jobs && RowsAreLabelled(machines, jobs) && !mayBeUnlabelled)
        {
            var names = Labels(machines);
            var rows = Rows(machines, jobs + 1).Select(row => row[1..]);
            return block.ByMachine(rows, "a row per machine that begins with its name") with { MachineNames = names };
        }

        return HoldsPairs(first) ? block.FromPairs(Rows(jobs, 2 * machines)) : ReadMatrix(first);
    }

    // Lines with a value per job are no part of the times if a whole block of times stands apart below them.
    private void SkipValuesPerJob()
    {
        var index = end;
        for (var count = 1; count <= MostLinesBeforeTimes && count < machines; count++)
        {
            if (jobs == machines || lines[index].Count(word => word.IsNumber) != jobs || HoldsPairs(lines[index]))
            {
                return;
            }

            index = lines.SkipText(index + 1);
            if (BeginsWholeBlock(index))
            {
                notes.Add(
                    $"Ignored {lines.Describe(end, index)} before the times: a value per job, such as due dates."
                );
                end = index;
                return;
            }
        }
    }

    private bool BeginsWholeBlock(int index)
    {
        var width = lines[index].Length;
        var standsApart = lines[index - 1].Length != width || !Continues(index, width);
        if (!size.Fits(width) || !standsApart)
        {
            return false;
        }

        var rows = 1 + Enumerable.Range(index + 1, lines.Count).TakeWhile(line => Continues(line, width)).Count();
        return rows == (width == jobs && !HoldsPairs(lines[index]) ? machines : jobs);
    }

    // With twice as many jobs as machines, a row of pairs is as wide as a machine's row.
    private bool HoldsPairs(Cell[] first)
    {
        if (first.Length != 2 * machines)
        {
            return false;
        }

        bool IsPairs(Cell[] row) => row.Length == first.Length && Routes.IsRoute(Routes.InPairs(row));
        var outlastsMachines = IsPairs(first) && Peek(end, machines + 1).All(IsPairs);
        return first.Length != jobs || Routes.CountUp(Routes.InPairs(first)) || outlastsMachines;
    }

    private Shop ReadMatrix(Cell[] first)
    {
        bool IsWrapped(int width) => first.Length < width && !size.Fits(first.Length);

        var start = end;
        RefuseJobShop(start);
        if ((options.Rows ?? RowsOf(first)) == RowsAre.Jobs)
        {
            var byJob = block.ByJob(Rows(jobs, machines, IsWrapped(machines)));
            NoteFewJobs("--rows machines");
            return byJob;
        }

        var byMachine = block.ByMachine(Rows(machines, jobs, IsWrapped(jobs)));
        RefuseDueDatesOnTop(start);
        NoteFewJobs("--rows jobs");
        return byMachine;
    }

    // Shops have more jobs than machines as a rule, and some files give the machines first.
    private void NoteFewJobs(string otherReading)
    {
        if (jobs < machines && options.Rows is null && size is { IsNamed: false, HasSeed: false })
        {
            notes.Add(
                $"Took the size for {OtherReadings.Size(jobs, machines)}. "
                    + $"If it gives the machines first, give {otherReading}."
            );
        }
    }

    // Job shops come as two matrices, of times and of routes, in either order.
    private void RefuseJobShop(int start)
    {
        if (machines < FewestMachinesInRoutes || lines[start].Length != machines)
        {
            return;
        }

        var second = lines.SkipText(start + jobs);
        bool IsMatrix(int index) => Peek(index, jobs).All(row => row.Length == machines);
        if (!IsMatrix(second) || !IsMatrix(start))
        {
            return;
        }

        foreach (var index in (int[])[second, start])
        {
            if (Routes.Differ([.. Peek(index, jobs)]))
            {
                throw source.Error(lines[index][0], $"these rows give each job a route of its own; {Routes.JobShop}");
            }
        }
    }

    // One row too many is taken for due dates below the times, unless the first row looks more like them.
    private void RefuseDueDatesOnTop(int start)
    {
        static double Sum(Cell[] row) =>
            row.Sum(word => Scheduling.Portable.ToDouble(CellNumbers.Parse(word, DecimalMark.Point) ?? 0));

        var hasRowTooMany = end == start + machines && Continues(end, jobs) && !Continues(end + 1, jobs);
        if (hasRowTooMany && machines > 1 && Sum(lines[start]) > DueDateScale * Peek(start + 1, machines).Max(Sum))
        {
            throw source.Error(
                lines[start][0],
                $"{size.Announcement}, but there is one row more, and this one is far larger than the others; "
                    + "if it holds due dates, put a blank line below it, and otherwise above the last row"
            );
        }
    }

    private IEnumerable<Cell[]> Peek(int index, int count) =>
        Enumerable.Range(index, count).Select(line => lines[line]);

    private string[] Labels(int count) => JobTable.Names(Peek(end, count).Select(row => row[0]));

    private bool RowsAreLabelled(int count, int width)
    {
        Cell[] labels = [.. Peek(end, count).TakeWhile(row => row.Length == width + 1).Select(row => row[0])];
        return count > 1 && labels.Length == count && (labels.All(label => !label.IsNumber) || Routes.CountUp(labels));
    }

    private bool AreNamedAsMachines() =>
        jobs == machines && options.Rows is null && Peek(end, jobs).All(row => Vocabulary.NamesMachine(row[0].Text));

    private RowsAre RowsOf(Cell[] first)
    {
        var isSquare = jobs == machines && first.Length == jobs && jobs > 1;
        if (isSquare && size.HasSeed)
        {
            return RowsAre.Machines;
        }

        // The files with setups have a row per job.
        if (isSquare && SetupMatrices.BeginsMatrix(lines, lines.SkipText(end + jobs), jobs))
        {
            return RowsAre.Jobs;
        }

        // Whoever writes the size out in words writes a table as people do.
        if (isSquare && size.IsNamed)
        {
            notes.Add("Took each row for a job. If it is a machine, give --rows machines.");
            return RowsAre.Jobs;
        }

        if (isSquare)
        {
            // A damaged row is wrong in either reading, and the first thing to put right.
            block.ByJob(Rows(jobs, machines));
            throw source.Error(
                size.Numbers[0],
                $"the file is ambiguous: it is square, {jobs} jobs on {machines} machines, "
                    + $"so a row may be a job or a machine{readings.ByRows()}"
            );
        }

        if (first.Length == machines)
        {
            return RowsAre.Jobs;
        }

        if (first.Length == jobs)
        {
            return RowsAre.Machines;
        }

        throw source.Error(
            first[^1],
            $"the row has {Wording.Count(first.Length, "number")}, but {size.Announcement}{readings.ByRows()}"
        );
    }

    private IEnumerable<Cell[]> Rows(int count, int width, bool wrapped = false)
    {
        for (var index = 0; index < count; index++)
        {
            var row = NextRow(width, wrapped);
            if (row.Length == 0)
            {
                throw CutOff(index, count);
            }

            if (row.Length != width)
            {
                throw WrongWidth(row, width);
            }

            yield return row;
        }

        CheckNoMoreRows(count, width);
    }

    // A wrapped row runs over as many lines as it needs.
    private Cell[] NextRow(int width, bool wrapped)
    {
        List<Cell> row = [];
        do
        {
            row.AddRange(lines[end]);
            end++;
        } while (wrapped && row.Count < width && end < lines.Count);

        return [.. row];
    }

    // Whole further matrices, or a last row of due dates, are extra sections. A few more jobs are a mistake.
    private void CheckNoMoreRows(int count, int width)
    {
        var more = Enumerable.Range(end, lines.Count - end).TakeWhile(line => Continues(line, width)).Count();
        var areWholeMatrices = more % count == 0;
        var haveValuePerJob = width == jobs && count == machines;
        if (!areWholeMatrices && !haveValuePerJob)
        {
            throw source.Error(lines[end][0], $"there are more rows than expected; {size.Announcement}");
        }
    }

    private bool Continues(int line, int width)
    {
        var words = lines[line];
        if (words.Length != width || !words.All(word => word.IsNumber))
        {
            return false;
        }

        var followsDirectly = words[0].Line == lines[line - 1][0].Line + 1;
        return followsDirectly && !BeginsInstance(line, width);
    }

    private bool BeginsInstance(int line, int width) =>
        width == size.Width && SizeLine.At(lines, line) is { } next && lines[next.Times].Length != width;

    private InputException WrongWidth(Cell[] row, int width)
    {
        if (row.Any(word => !word.IsNumber))
        {
            var text = row.First(word => !word.IsNumber);
            return source.Error(text, $"the time {Wording.Quote(text.Text)} is not a number; {size.Announcement}");
        }

        var mayBeCutOff = end == lines.Count && row.Length < width;
        var hint = mayBeCutOff ? "the file may be cut off" : size.Announcement;
        return source.Error(
            row[Math.Min(width, row.Length - 1)],
            $"the row has {Wording.Count(row.Length, "number")} instead of {width}; {hint}"
        );
    }

    private InputException CutOff(int found, int expected)
    {
        var mayBeTimes = size.Width == 2 && lines[size.Times].Length is 0 or 2;
        return source.Error(
            lines[lines.Count - 1][^1],
            $"the file is cut off: it ends after {found} of {expected} rows, as {size.Announcement}"
                + (mayBeTimes ? readings.WithoutSize() : "")
        );
    }
}
