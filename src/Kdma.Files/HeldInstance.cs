namespace Kdma.Files;

/// <summary>One of the instances that a file holds, still to be completed by options and defaults.</summary>
public sealed class HeldInstance
{
    private readonly ReadOptions options;
    private readonly Func<ReadOptions, LoadedInstance> load;

    internal HeldInstance(int number, string? name, ReadOptions options, Func<ReadOptions, LoadedInstance> load)
    {
        Number = number;
        Name = name;
        this.options = options;
        this.load = load;
    }

    /// <summary>Its place in the file, from 1.</summary>
    public int Number { get; }

    /// <summary>Its name in a benchmark file; null if it has none.</summary>
    public string? Name { get; }

    /// <summary>Completes it. What is given here replaces what the file was read with.</summary>
    /// <exception cref="InputException">The file is malformed, ambiguous or beyond the limits.</exception>
    public LoadedInstance Load(int? factories = null, EnergyValues? energy = null) =>
        load(options with { Factories = factories ?? options.Factories, Energy = energy ?? options.Energy });
}
