using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A setting for the table of the parameters that ran.</summary>
internal sealed record ShownSetting(string Key, object? Value);

/// <summary>An algorithm that is ready to run in one experiment.</summary>
/// <param name="Runs">Without their budget.</param>
/// <param name="Settings">Its own parameters, and the files that it reads.</param>
/// <param name="Inputs">What its runs depend on besides the instances.</param>
/// <param name="Files">What an archive needs to run it, as full paths.</param>
internal sealed record PreparedAlgorithm(
    RunAlgorithm Runs,
    IReadOnlyList<ShownSetting> Settings,
    IReadOnlyList<Link> Inputs,
    IEnumerable<string> Files
);

/// <summary>Where a contender's schedules come from: a .NET class, another program, or files.</summary>
internal abstract record AlgorithmSource
{
    /// <summary>The keys that choose the source. An entry has those of one source only.</summary>
    public static IReadOnlyList<string> ChoosingKeys { get; } =
    [ClassSource.TypeKey, ClassSource.AssemblyKey, CommandSource.CommandKey, ImportSource.ImportKey];

    /// <summary>Its <see cref="ParameterRow.Type"/>.</summary>
    public abstract string Name { get; }

    /// <summary>The keys of an entry or a variant that <see cref="With"/> reads.</summary>
    public virtual IReadOnlyList<string> Keys => [];

    /// <summary>Null if it takes parameters of any name.</summary>
    public abstract IReadOnlyList<string>? ParameterNames { get; }

    public static AlgorithmSource Read(Mapping entry, OutsideAlgorithms outside)
    {
        // A class may have a parameter named Command or Import.
        if (entry[ClassSource.AssemblyKey] is { } assembly)
        {
            return new ClassSource(outside.Find(assembly, entry.Required(ClassSource.TypeKey)));
        }

        if (entry.Only(ChoosingKeys).Entries is [var first, var second, ..])
        {
            throw second.Key.Error($"an algorithm has '{first.Key.Text}' or '{second.Key.Text}', but not both");
        }

        if (entry[CommandSource.CommandKey] is { } words)
        {
            return new CommandSource(words);
        }

        return entry[ImportSource.ImportKey] is { } globs ? new ImportSource(globs) : ClassSource.BuiltIn(entry);
    }

    /// <summary>Takes over its own keys from an entry, a variant or a reading.</summary>
    public virtual AlgorithmSource With(Mapping entry) => this;

    /// <summary>Refuses values that it would not take.</summary>
    public abstract void Check(Mapping parameters);

    /// <param name="winners">Those of the calibration's that apply to the contender.</param>
    public abstract PreparedAlgorithm Prepare(
        Contender contender,
        Experiment experiment,
        Mapping winners,
        Planning planning
    );

    protected static IEnumerable<ShownSetting> Shown(IEnumerable<Blob> dataFiles) =>
        dataFiles.Select(file => new ShownSetting(ParameterRow.InputPrefix + file.Name, file.Hash));
}
