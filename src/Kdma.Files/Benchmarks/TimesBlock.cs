using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>Reads the times that follow a size line.</summary>
internal sealed class TimesBlock(Lines lines, SizeLine size, ReadOptions options)
{
    private readonly Source source = lines.Source;
    private readonly int jobs = (int)size.Jobs;
    private readonly int machines = (int)size.Machines;

    /// <summary>The index of the first line that has not been read.</summary>
    public int End { get; private set; } = size.Times;

    private string Announced =>
        $"line {size.Numbers[0].Line} announces {Wording.Count(jobs, "job")} on {Wording.Count(machines, "machine")}";

    public Shop Read()
    {
        var first = lines[End];
        if (first.Length == 0)
        {
            throw CutOff(0, jobs);
        }

        if (first.Length == machines + 1 && RowsAreLabelled())
        {
            return ReadLabelled();
        }

        var holdsPairs = first.Length == 2 * machines && (first.Length != jobs || IsPairs(first));
        return holdsPairs ? ReadPairs(first) : ReadMatrix(first);
    }

    private Shop ReadLabelled()
    {
        var names = JobTable.Names(Enumerable.Range(End, jobs).Select(line => lines[line][0]));
        var times = Rows(jobs, machines + 1, row => Times(row[1..]));
        return new Shop(times, "benchmark format, a row per job that begins with its name") { JobNames = names };
    }

    private Shop ReadPairs(Cell[] first)
    {
        var firstMachine = first[0].Whole == 1 ? 1 : 0;
        var times = Rows(jobs, 2 * machines, row => TimesOfPairs(row, firstMachine));
        return new Shop(times, "benchmark format, a row of machine and time pairs per job");
    }

    private Shop ReadMatrix(Cell[] first)
    {
        bool IsWrapped(int width) => first.Length < width && !size.Fits(first.Length);

        var rows = options.Rows ?? RowsOf(first);
        if (rows == RowsAre.Jobs)
        {
            return new Shop(Rows(jobs, machines, Times, IsWrapped(machines)), "benchmark format, a row per job");
        }

        var byMachine = Rows(machines, jobs, Times, IsWrapped(jobs));
        var byJob = Enumerable.Range(0, jobs).Select(job => byMachine.Select(row => row[job]).ToArray());
        return new Shop([.. byJob], "benchmark format, a row per machine");
    }

    private bool RowsAreLabelled()
    {
        var rows = Enumerable.Range(End, jobs).Select(line => lines[line]);
        Cell[] labels = [.. rows.Where(row => row.Length == machines + 1).Select(row => row[0])];
        if (jobs <= 1 || labels.Length != jobs || options.Rows == RowsAre.Machines)
        {
            return false;
        }

        if (labels.All(label => label.IsText))
        {
            return true;
        }

        return labels.All(label => label.Whole is not null) && Vocabulary.CountUp(labels.Select(label => label.Text));
    }

    private RowsAre RowsOf(Cell[] first)
    {
        var isSquare = jobs == machines && first.Length == jobs && jobs > 1;
        if (isSquare && size.HasSeed)
        {
            return RowsAre.Machines;
        }

        if (isSquare)
        {
            throw source.Error(
                size.Numbers[0],
                $"the file is ambiguous: it is square, {jobs} jobs on {machines} machines, "
                    + "so a row may be a job or a machine; give --rows jobs or --rows machines"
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
            $"the row has {Wording.Count(first.Length, "number")}, but {Announced}; "
                + "if rows run over several lines, give --rows jobs or --rows machines"
        );
    }

    private decimal[][] Rows(int count, int width, Func<Cell[], decimal[]> read, bool wrapped = false)
    {
        var table = new decimal[count][];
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

            table[index] = read(row);
        }

        CheckNoMoreRows(count, width);
        return table;
    }

    // A wrapped row runs over as many lines as it needs.
    private Cell[] NextRow(int width, bool wrapped)
    {
        List<Cell> row = [];
        do
        {
            row.AddRange(lines[End]);
            End++;
        } while (wrapped && row.Count < width && End < lines.Count);

        return [.. row];
    }

    // Whole further matrices, or a last row of due dates, are extra sections. A few more jobs are a mistake.
    private void CheckNoMoreRows(int count, int width)
    {
        var more = Enumerable.Range(End, lines.Count - End).TakeWhile(line => Continues(line, width)).Count();
        var areWholeMatrices = more % count == 0;
        var haveValuePerJob = width == jobs && count == machines;
        if (!areWholeMatrices && !haveValuePerJob)
        {
            throw source.Error(lines[End][0], $"there are more rows than expected; {Announced}");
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

    private bool IsPairs(Cell[] row)
    {
        var firstMachine = row[0].Whole;
        return firstMachine is 0 or 1
            && Enumerable.Range(0, machines).All(machine => row[2 * machine].Whole == firstMachine + machine);
    }

    private decimal[] TimesOfPairs(Cell[] row, int firstMachine)
    {
        var times = new decimal[machines];
        for (var machine = 0; machine < machines; machine++)
        {
            var number = row[2 * machine];
            if (number.Whole != firstMachine + machine)
            {
                throw source.Error(
                    number,
                    $"expected machine {firstMachine + machine}, but found {Wording.Quote(number.Text)}; "
                        + "in a flow shop every job passes the machines in the same order"
                );
            }

            times[machine] = Time(row[(2 * machine) + 1]);
        }

        return times;
    }

    private decimal[] Times(Cell[] row) => [.. row.Select(Time)];

    private decimal Time(Cell word)
    {
        DecimalMark? usualMark = word.Text.Contains(',') ? null : DecimalMark.Point;
        return source.Number(word, Quantity.Time, options.DecimalMark ?? usualMark);
    }

    private InputException WrongWidth(Cell[] row, int width)
    {
        if (row.Any(word => word.IsText))
        {
            var text = row.First(word => word.IsText);
            return source.Error(text, $"the time {Wording.Quote(text.Text)} is not a number; {Announced}");
        }

        var mayBeCutOff = End == lines.Count && row.Length < width;
        var hint = mayBeCutOff ? "the file may be cut off" : Announced;
        return source.Error(
            row[Math.Min(width, row.Length - 1)],
            $"the row has {Wording.Count(row.Length, "number")} instead of {width}; {hint}"
        );
    }

    private InputException CutOff(int found, int expected)
    {
        var hint = size.Width == 2 ? "; if that line holds times, give --header no" : "";
        return source.Error(
            lines[lines.Count - 1][^1],
            $"the file is cut off: it ends after {found} of {expected} rows, as {Announced}{hint}"
        );
    }
}
