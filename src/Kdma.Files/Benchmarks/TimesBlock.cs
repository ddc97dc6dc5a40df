using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>Reads the times that follow a size line.</summary>
internal sealed class TimesBlock(Lines lines, SizeLine size, ReadOptions options)
{
    private readonly Source source = lines.Source;
    private readonly int jobs = (int)size.Jobs,
        machines = (int)size.Machines;

    /// <summary>The index of the first line that has not been read.</summary>
    public int End { get; private set; } = size.Times;

    private string Announced =>
        $"line {size.Numbers[0].Line} announces {Wording.Count(jobs, "job")} on {Wording.Count(machines, "machine")}";

    public Shop Read()
    {
        var first = lines[End] is { Length: > 0 } words ? words : throw CutOff(0, jobs);
        if (first.Length == machines + 1 && RowsAreLabelled())
        {
            string[] names = JobTable.Names(Enumerable.Range(End, jobs).Select(line => lines[line][0]));
            return new Shop(
                Rows(jobs, machines + 1, row => [.. row[1..].Select(Time)]),
                "benchmark format, a row per job that begins with its name"
            )
            {
                JobNames = names,
            };
        }

        if (first.Length == 2 * machines && (first.Length != jobs || IsPairs(first)))
        {
            var firstMachine = first[0].Whole == 1 ? 1 : 0;
            return new Shop(
                Rows(jobs, 2 * machines, row => Pairs(row, firstMachine)),
                "benchmark format, a row of machine and time pairs per job"
            );
        }

        var rows = options.Rows ?? RowsOf(first);
        var (count, width) = rows == RowsAre.Jobs ? (jobs, machines) : (machines, jobs);
        var wrapped = first.Length < width && !size.Fits(first.Length);
        var table = Rows(count, width, row => [.. row.Select(Time)], wrapped);
        return rows == RowsAre.Jobs
            ? new Shop(table, "benchmark format, a row per job")
            : new Shop(
                [.. Enumerable.Range(0, jobs).Select(job => table.Select(row => row[job]).ToArray())],
                "benchmark format, a row per machine"
            );
    }

    private bool RowsAreLabelled()
    {
        Cell[] labels =
        [
            .. Enumerable
                .Range(End, jobs)
                .Select(line => lines[line])
                .Where(row => row.Length == machines + 1)
                .Select(row => row[0]),
        ];
        return jobs > 1
            && labels.Length == jobs
            && options.Rows != RowsAre.Machines
            && (
                labels.All(label => label.IsText)
                || (
                    labels.All(label => label.Whole is not null)
                    && Vocabulary.CountUp(labels.Select(label => label.Text))
                )
            );
    }

    private RowsAre RowsOf(Cell[] first)
    {
        if (jobs == machines && first.Length == jobs && jobs > 1)
        {
            return size.HasSeed
                ? RowsAre.Machines
                : throw source.Error(
                    size.Numbers[0],
                    $"the file is ambiguous: it is square, {jobs} jobs on {machines} machines, so a row may be a job or a machine; give --rows jobs or --rows machines"
                );
        }

        return first.Length == machines ? RowsAre.Jobs
            : first.Length == jobs ? RowsAre.Machines
            : throw source.Error(
                first[^1],
                $"the row has {Wording.Count(first.Length, "number")}, but {Announced}; if rows run over several lines, give --rows jobs or --rows machines"
            );
    }

    private decimal[][] Rows(int count, int width, Func<Cell[], decimal[]> read, bool wrapped = false)
    {
        var table = new decimal[count][];
        for (var index = 0; index < count; index++)
        {
            List<Cell> row = [.. lines[End++]];
            while (wrapped && row.Count < width && End < lines.Count)
            {
                row.AddRange(lines[End++]);
            }

            if (row.Count != width)
            {
                throw row.Count == 0 ? CutOff(index, count)
                : row.FindIndex(word => word.IsText) is >= 0 and var text
                    ? source.Error(row[text], $"the time {Wording.Quote(row[text].Text)} is not a number; {Announced}")
                : source.Error(
                    row[Math.Min(width, row.Count - 1)],
                    $"the row has {Wording.Count(row.Count, "number")} instead of {width}; "
                        + (End == lines.Count && row.Count < width ? "the file may be cut off" : Announced)
                );
            }

            table[index] = read([.. row]);
        }

        // Whole further matrices, or a last row of due dates, are extra sections. A few more jobs are a mistake.
        var more = Enumerable.Range(End, lines.Count - End).TakeWhile(line => Continues(line, width)).Count();
        return more % count == 0 || (width == jobs && count == machines)
            ? table
            : throw source.Error(lines[End][0], $"there are more rows than expected; {Announced}");
    }

    private bool Continues(int line, int width) =>
        lines[line] is var words
        && words.Length == width
        && words.All(word => word.IsNumber)
        && words[0].Line == lines[line - 1][0].Line + 1
        && !(width == size.Width && SizeLine.At(lines, line) is { } next && lines[next.Times].Length != width);

    private bool IsPairs(Cell[] row) =>
        row[0].Whole is (0 or 1) and { } first
        && Enumerable.Range(0, machines).All(machine => row[2 * machine].Whole == first + machine);

    private decimal[] Pairs(Cell[] row, int firstMachine) =>
        [
            .. row.Chunk(2)
                .Select(
                    (pair, machine) =>
                        pair[0].Whole == firstMachine + machine
                            ? Time(pair[1])
                            : throw source.Error(
                                pair[0],
                                $"expected machine {firstMachine + machine}, but found {Wording.Quote(pair[0].Text)}; in a flow shop every job passes the machines in the same order"
                            )
                ),
        ];

    private decimal Time(Cell word) =>
        source.Number(word, Quantity.Time, options.DecimalMark ?? (word.Text.Contains(',') ? null : DecimalMark.Point));

    private InputException CutOff(int found, int expected) =>
        source.Error(
            lines[lines.Count - 1][^1],
            $"the file is cut off: it ends after {found} of {expected} rows, as {Announced}{(size.Width == 2 ? "; if that line holds times, give --header no" : "")}"
        );
}
