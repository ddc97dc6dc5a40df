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
    long Evaluations,
    int Runs,
    CarbonRules Rules,
    Mapping Published,
    bool Calibrated,
    IReadOnlyList<Contender> Algorithms
)
{
    public Contender Tested => Algorithms[0];

    public static Settings Read(Mapping root, string folder, OutsideAlgorithms outside)
    {
        var published = root.Section("published");
        Parameters.Bind(typeof(Nsga2), published);
        Contender[] algorithms =
        [
            .. Labels.Named(root.Required("algorithms")).Select(each => Contender.Read(each.Name, each.Entry, outside)),
        ];
        if (algorithms.Length == 0)
        {
            throw root.Required("algorithms").Error("'algorithms' is empty");
        }

        algorithms[0] = algorithms[0] with { IsTested = true };
        var seed = root["seed"]?.AsLong(0, long.MaxValue) ?? 1;
        return new Settings(folder, seed, 25_000, 10, new CarbonRules(), published, false, algorithms).With(root);
    }

    /// <summary>Takes over whichever of evaluations, runs, model and parameters a stage or a reading sets.</summary>
    public Settings With(Mapping overrides)
    {
        var model = overrides.Section("model").Allow("idle-window", "switching");
        return this with
        {
            Evaluations = overrides["evaluations"]?.AsLong(1, 1_000_000_000_000) ?? Evaluations,
            Runs = overrides["runs"]?.AsInt(1, 100_000) ?? Runs,
            Rules = new CarbonRules
            {
                IdleWindow = model["idle-window"]?.AsEnum<IdleWindow>() ?? Rules.IdleWindow,
                Switching = model["switching"]?.AsBool() ?? Rules.Switching,
            },
            Calibrated = overrides["parameters"] is { } choice
                ? choice.AsOneOf(["published", "calibrated"], "parameters") == "calibrated"
                : Calibrated,
        };
    }
}
