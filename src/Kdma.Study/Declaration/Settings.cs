using Kdma.Pipeline;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>The top of <c>pipeline.yaml</c>: what every stage starts from.</summary>
/// <param name="Published">Parameter values for every algorithm that has such a parameter.</param>
/// <param name="Calibrated">Whether the calibration's winners replace them.</param>
/// <param name="Algorithms">The first is the one under test.</param>
internal sealed record Settings(
    string Folder,
    long Seed,
    Budget Budget,
    int Runs,
    CarbonRules Rules,
    Mapping Published,
    bool Calibrated,
    IReadOnlyList<Contender> Algorithms
)
{
    private const long DefaultSeed = 1;
    private const int DefaultRuns = 10;
    private const int MostRuns = 100_000;

    public Contender Tested => Algorithms[0];

    public static Settings Read(Mapping root, string folder, OutsideAlgorithms outside)
    {
        // NSGA-II has the shared parameters and no others.
        var published = root.Section("published");
        Parameters.Check(typeof(Nsga2), published);

        var algorithms = ReadAlgorithms(root.Required("algorithms"), outside);
        var seed = root["seed"]?.AsLong(0, long.MaxValue) ?? DefaultSeed;
        var defaults = new Settings(
            folder,
            seed,
            Budget.Default,
            DefaultRuns,
            new CarbonRules(),
            published,
            Calibrated: false,
            algorithms
        );
        return defaults.With(root);
    }

    /// <summary>Takes over whichever of budget, runs, model and parameters a stage or a reading sets.</summary>
    public Settings With(Mapping overrides)
    {
        var model = overrides.Section("model").Allow("idle-window", "switching");
        return this with
        {
            Budget = Budget.Read(overrides) ?? Budget,
            Runs = overrides["runs"]?.AsInt(1, MostRuns) ?? Runs,
            Rules = new CarbonRules
            {
                IdleWindow = model["idle-window"]?.AsEnum<IdleWindow>() ?? Rules.IdleWindow,
                Switching = model["switching"]?.AsBool() ?? Rules.Switching,
            },
            Calibrated = overrides["parameters"] is { } choice ? MeansCalibrated(choice) : Calibrated,
        };
    }

    private static Contender[] ReadAlgorithms(Node list, OutsideAlgorithms outside)
    {
        Contender[] algorithms = [.. Labels.Named(list).Select(each => Contender.Read(each.Name, each.Entry, outside))];
        if (algorithms.Length == 0)
        {
            throw list.Error("'algorithms' is empty");
        }

        algorithms[0] = algorithms[0] with { IsTested = true };
        return algorithms;
    }

    private static bool MeansCalibrated(Node choice) =>
        choice.AsOneOf(["published", "calibrated"], "parameters") == "calibrated";
}
