using Kdma.Benchmarks;
using Kdma.Experiments;
using Kdma.Greedy;
using Kdma.Pipeline;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>The iterated greedy solver's makespans on Naderi and Ruiz's large instances, against the best known.</summary>
internal static class PublicBenchmarkStage
{
    public static StageKind Kind { get; } =
        new("public-benchmark", "Runs the iterated greedy solver on the public makespan benchmark", Read)
        {
            Keys = ["factories", "jobs", "per-class", .. Experiment.Keys],
            InReproduce = false,
        };

    private static StageBody Read(Mapping entry, Settings study)
    {
        var settings = study.With(entry);
        Func<PublicInstance, bool> Chosen(string key, Func<PublicInstance, int> value)
        {
            string[] sizes = [.. PublicInstance.All.Select(each => $"{value(each)}").Distinct()];
            var wanted = entry[key]?.AsSet(node => node.AsOneOf(sizes, $"number of {key}")) ?? sizes;
            return each => wanted.Contains($"{value(each)}");
        }

        var perClass = entry["per-class"]?.AsInt(1, 10) ?? 10;
        var classes = PublicInstance
            .All.Where(Chosen("factories", each => each.Factories))
            .Where(Chosen("jobs", each => each.Jobs))
            .ToLookup(each => $"f{each.Factories}-n{each.Jobs}-m{each.Machines}");
        var solve = new RunAlgorithm(
            new IteratedGreedy(),
            new CarbonRules(),
            settings.Evaluations,
            settings.Runs,
            settings.Seed
        )
        {
            Objective = Objective.Makespan,
        };
        return new StageBody(Plan);

        IEnumerable<Step> Plan(Planning planning, Stage stage)
        {
            List<Step> steps = [];
            List<Link> fronts = [];
            foreach (var alike in classes)
            {
                var instances = new Step(
                    stage.Name,
                    $"{alike.Key} instances",
                    new GeneratePublicInstances([.. alike.Take(perClass).Select(each => each.Name)])
                );

                // Measured: about 20 ns an evaluation, and 1 ns more for every 30 operations of the schedule.
                var seconds =
                    alike.Take(perClass).Sum(each => 20 + (each.Jobs * each.Machines / 30.0))
                    * settings.Runs
                    * settings.Evaluations
                    / 1e9;
                var runs = new Step(stage.Name, alike.Key, solve, instances.Output("instances")) { Cost = seconds };
                steps.AddRange(instances, runs);
                fronts.Add(runs.Output("fronts", alike.Key));
            }

            return
            [
                .. steps,
                new Step(stage.Name, "tables", new CompareWithBestKnown(stage.Name, settings.Evaluations), fronts),
            ];
        }
    }
}
