using Kdma.Experiments;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Reports.Tests;

/// <summary>Every step of the study on real, short runs.</summary>
internal static class SmallStudy
{
    /// <summary>The title of an outside algorithm. It is markup in LaTeX, HTML, SVG, Markdown and OxyPlot.</summary>
    public const string OddTitle = @"<b>R&D_{1}^{2}|\x 5% #$~é日";

    private static readonly KdmaAlgorithm Kdma = new() { Population = 20 };

    private static readonly Contestant[] Calibration =
    [
        .. Taguchi.L16.Select(
            (row, index) =>
                new Contestant(
                    new($"row-{index + 1}", $"Row {index + 1}"),
                    Kdma with
                    {
                        Population = (int)Means.Factors[0].Levels[row[0]],
                        Crossover = Means.Factors[1].Levels[row[1]],
                        Mutation = Means.Factors[2].Levels[row[2]],
                    }
                )
        ),
    ];

    private static readonly Contestant[] Ablation =
    [
        new(new("kdma", "KDMA"), Kdma),
        new(new("without-init", "without-init"), Kdma with { Initialisation = false }),
        new(new("without-local", "without-local"), Kdma with { LocalSearch = LocalSearchScope.None }),
        new(new("non-carbon", "non-carbon", InReference: false), Kdma, Switching: false),
    ];

    private static readonly Contestant[] Comparison =
    [
        Ablation[0],
        new(new("nsga2", "NSGA-II"), new Nsga2 { Population = 20 }),
        new(new("moead", "MOEA/D"), new Moead { Population = 20 }),
        new(new("wasfga", "WASF-GA"), new WasfGa { Population = 20 }),
        new(new("outside", OddTitle), new Nsga2 { Population = 10 }),
    ];

    /// <summary>Four classes of four instances.</summary>
    public static Files Results { get; } = Run([(2, 8, 3), (2, 12, 3), (3, 8, 3), (3, 12, 3)], instances: 4, runs: 2);

    public static Files Reports { get; } = Results.Reported();

    public static Files Run((int Factories, int Jobs, int Machines)[] sizes, int instances, int runs)
    {
        var classes = sizes
            .Select(size => new GenerateInstances(
                size.Factories,
                size.Jobs,
                size.Machines,
                instances,
                Seed: 1,
                new InstanceGenerator()
            ))
            .ToDictionary(step => step.ClassName(), step => Files.From(step)["instances"]);
        var outputs = (
            from name in classes.Keys
            from contestant in Calibration.Concat(Ablation).Union(Comparison)
            select (name, contestant)
        ).ToDictionary(
            each => each,
            each =>
                Files.From(
                    new RunAlgorithm(each.contestant.Algorithm, each.contestant.Rules, Evaluations: 400, runs, Seed: 1),
                    ("instances", classes[each.name])
                )
        );

        Files Stage(string stage, params (string Name, string Reading, Contestant[] Field)[] experiments)
        {
            var measured =
                from experiment in experiments
                from name in classes.Keys
                let inputs = from each in experiment.Field
                from output in outputs[(name, each)]
                select ($"{each.Entrant.Label}/{output.Key}", output.Value)
                let step = new MeasureClass(
                    experiment.Name,
                    experiment.Reading,
                    name,
                    [.. experiment.Field.Select(each => each.Entrant)]
                )
                select ($"{experiment.Name}/{experiment.Reading}/{name}", Files.From(step, inputs)["runs"]);
            return Files.From(new GatherRuns(stage), measured);
        }

        var fronts = (
            from name in classes.Keys
            from each in Comparison
            select (Name: $"{name}/{each.Entrant.Label}", outputs[(name, each)]["fronts"])
        ).ToArray();
        var sources = fronts.Select(input => new FrontSource(
            input.Name,
            "comparison",
            "default",
            input.Name.Split('/')[0],
            input.Name.Split('/')[1]
        ));
        var comparison = Stage("comparison", ("comparison", "default", Comparison))
            .With(Files.From(new GatherFronts("comparison", [.. sources]), fronts));
        return Stage("calibration", ("calibration", "default", Calibration))
            .With(Stage("ablation", ("ablation", "default", Ablation)))
            .With(comparison)
            .With(Details(comparison, [.. classes.Keys.Take(3)], fronts))
            .With(
                Stage(
                    "sensitivity",
                    ("ablation", "default", Ablation),
                    ("comparison", "default", Comparison),
                    ("comparison", "two-only", Comparison[..2])
                )
            )
            .With(
                Files.From(
                    new PickFronts([.. classes.Keys.Take(3)], [.. Comparison.Select(each => each.Entrant)]),
                    fronts
                )
            )
            .With(
                Files.From(
                    new PickTimetable("KDMA", new CarbonRules()),
                    ("instances", classes.Values.First()),
                    ("fronts", fronts[0].Item2)
                )
            )
            .Then(new MeasureEffects(Means.Factors))
            .Judged();
    }

    // The comparison's runs stand in for both ends of each convergence curve.
    private static Files Details(Files comparison, string[] examples, (string Name, byte[] Content)[] fronts)
    {
        Entrant[] entrants = [.. Comparison.Select(each => each.Entrant)];
        var coverage = new MeasureCoverage("comparison", [.. entrants.Select(entrant => entrant.Label)]);
        var convergence = new MeasureConvergence(entrants, [new("default", 0.1), new("default", 1)]);
        var allFronts = ("fronts", comparison["results/comparison-fronts.parquet"]);
        return Files
            .From(new MeasureDeviations("comparison"), ("runs", comparison["results/comparison-runs.parquet"]))
            .With(Files.From(coverage, allFronts))
            .With(Files.From(convergence, allFronts))
            .With(Files.From(new TraceAttainment(examples, entrants), fronts));
    }

    private sealed record Contestant(Entrant Entrant, IAlgorithm Algorithm, bool Switching = true)
    {
        public CarbonRules Rules => new() { Switching = Switching };
    }
}
