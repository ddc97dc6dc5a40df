namespace Kdma.Scheduling;

/// <summary>A closed range to draw from.</summary>
/// <param name="Least">The smallest value.</param>
/// <param name="Most">The largest value.</param>
public readonly record struct Interval(decimal Least, decimal Most);

/// <summary>Draws random instances. The defaults are the paper's (§5.1).</summary>
public sealed record InstanceGenerator
{
    /// <summary>Processing times, drawn as whole numbers.</summary>
    public Interval ProcessingTime { get; init; } = new(10, 50);

    /// <summary>Power per job and machine, drawn to two decimal places.</summary>
    public Interval ProcessingPower { get; init; } = new(5, 10);

    /// <summary>Auxiliary emission per machine, drawn to four decimal places.</summary>
    public Interval AuxiliaryEmission { get; init; } = new(0.05m, 0.1m);

    /// <summary>The values that are not drawn: idle power, switching and electricity.</summary>
    public Energy Energy { get; init; } = new();

    /// <summary>The instance of this size that belongs to the seed.</summary>
    /// <exception cref="ArgumentException">The size is beyond <see cref="Limits"/>.</exception>
    public Instance Generate(int factories, int jobs, int machines, long seed, string? name = null)
    {
        if (jobs is < 1 or > Limits.Jobs || machines is < 1 or > Limits.Machines)
        {
            var allowed = $"1 to {Limits.Jobs} jobs and 1 to {Limits.Machines} machines";
            throw Limits.Broken($"an instance has {allowed}, not {jobs} and {machines}");
        }

        var random = new Rng(seed);
        var times = DrawTable(random, ProcessingTime, step: 1, jobs, machines);
        var power = DrawTable(random, ProcessingPower, step: 0.01m, jobs, machines);
        var auxiliary = DrawRow(random, AuxiliaryEmission, step: 0.0001m, machines);
        var energy = Energy with { ProcessingPower = power, AuxiliaryEmission = auxiliary };
        return new Instance(factories, times, energy, name: name ?? $"f{factories}-n{jobs}-m{machines}");
    }

    private static decimal[][] DrawTable(Rng random, Interval range, decimal step, int jobs, int machines)
    {
        var table = new decimal[jobs][];
        for (var job = 0; job < jobs; job++)
        {
            table[job] = DrawRow(random, range, step, machines);
        }

        return table;
    }

    private static decimal[] DrawRow(Rng random, Interval range, decimal step, int machines)
    {
        var choices = checked((int)((range.Most - range.Least) / step) + 1);
        var row = new decimal[machines];
        for (var machine = 0; machine < machines; machine++)
        {
            row[machine] = range.Least + (step * random.Next(choices));
        }

        return row;
    }
}
