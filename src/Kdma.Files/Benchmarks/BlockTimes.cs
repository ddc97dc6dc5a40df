using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>Makes a shop of rows of words, once it is known what the rows are.</summary>
internal sealed class BlockTimes(Source source, ReadOptions options, string format = "benchmark format")
{
    public Shop ByJob(IEnumerable<Cell[]> rows, string shape = "a row per job") =>
        new([.. rows.Select(Times)], $"{format}, {shape}");

    public Shop ByMachine(IEnumerable<Cell[]> rows, string shape = "a row per machine")
    {
        decimal[][] byMachine = [.. rows.Select(Times)];
        var byJob = byMachine[0].Select((_, job) => byMachine.Select(row => row[job]).ToArray());
        return new Shop([.. byJob], $"{format}, {shape}");
    }

    /// <summary>A row of machine and time pairs per job. The machines stand in the order that jobs pass them.</summary>
    public Shop FromPairs(IEnumerable<Cell[]> rows, string shape = "a row of machine and time pairs per job")
    {
        Cell[]? route = null;
        List<decimal[]> times = [];
        foreach (var row in rows)
        {
            var machines = Routes.InPairs(row);
            route ??= machines;
            Routes.Check(source, machines, route);
            times.Add(Times([.. row.Where((_, place) => place % 2 == 1)]));
        }

        var keepsNumbers = route is not null && !Routes.CountUp(route);
        return new Shop([.. times], $"{format}, {shape}")
        {
            MachineNames = keepsNumbers ? [.. route!.Select(machine => $"M{machine.Text}")] : null,
        };
    }

    private decimal[] Times(Cell[] row) => [.. row.Select(Time)];

    private decimal Time(Cell word)
    {
        DecimalMark? usualMark = word.Text.Contains(',') ? null : DecimalMark.Point;
        return source.Number(word, Quantity.Time, options.DecimalMark ?? usualMark);
    }
}
