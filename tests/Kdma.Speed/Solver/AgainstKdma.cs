using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Greedy;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Speed;

/// <summary>The solver against KDMA on the paper's 45 classes, in no more CPU time than KDMA takes.</summary>
internal static class AgainstKdma
{
    private const int Instances = 10,
        Runs = 3;
    private const long StudySeed = 2404;

    public static void Report()
    {
        IAlgorithm[] rivals = [new IteratedGreedy(), new IteratedGreedy { Retiming = false }];
        Instance[][] classes =
        [
            .. from f in Enumerable.Range(2, 5)
            from n in (int[])[20, 50, 100]
            from m in (int[])[2, 5, 8]
            select Class(f, n, m),
        ];

        // Lets the JIT reach its last tier, so that it takes no CPU time from a measured run.
        foreach (var algorithm in rivals.Append(new KdmaAlgorithm()))
        {
            _ = classes.Sum(instances => WholeRuns.SecondsPerRun(instances[0], algorithm, runs: 10));
        }

        var kdma = classes
            .Select(instances => Batch.Of(instances, new KdmaAlgorithm(), new SolveOptions().Evaluations!.Value))
            .ToArray();
        Console.WriteLine(
            "| solver | classes won (goal: 40) | mean hypervolume: KDMA, solver | ms per run: KDMA, solver | classes not won |\n|---|--:|--:|--:|---|"
        );
        foreach (var rival in rivals.Cast<IteratedGreedy>())
        {
            var ours = classes.Zip(kdma, (instances, theirs) => Within(theirs.Seconds, instances, rival)).ToArray();
            var volumes = kdma.Zip(ours, Hypervolumes).ToArray();
            string[] lost =
            [
                .. classes
                    .Where((_, index) => volumes[index].Ours <= volumes[index].Theirs)
                    .Select(instances => instances[0].Name[..^3]),
            ];
            static double Milliseconds(Batch[] batches) =>
                1000 * batches.Average(batch => batch.Seconds) / (Instances * Runs);
            Console.WriteLine(
                $"| retiming {(rival.Retiming ? "on" : "off")} | {classes.Length - lost.Length} of {classes.Length} "
                    + $"| {volumes.Average(each => each.Theirs):0.000}, {volumes.Average(each => each.Ours):0.000} "
                    + $"| {Milliseconds(kdma):0.0}, {Milliseconds(ours):0.0} | {string.Join(", ", lost)} |"
            );
        }
    }

    // The study's own instances.
    private static Instance[] Class(int factories, int jobs, int machines)
    {
        var step = new GenerateInstances(factories, jobs, machines, Instances, StudySeed, new InstanceGenerator());
        var names = Enumerable.Range(1, Instances).Select(number => $"{step.ClassName()}-{number:00}");
        return
        [
            .. names.Select(name =>
                step.Generator.Generate(factories, jobs, machines, Rng.Derive(StudySeed, $"instance/{name}"), name)
            ),
        ];
    }

    // A wall-clock limit of milliseconds is at the mercy of the scheduler. So the evaluation budget is scaled by a trial,
    // and then lowered until the measured CPU time fits. The fronts play no part in choosing it.
    private static Batch Within(double seconds, Instance[] instances, IAlgorithm algorithm)
    {
        var batch = Batch.Of(instances, algorithm, 25_000);
        do
        {
            batch = Batch.Of(
                instances,
                algorithm,
                Math.Max(1, (long)(0.95 * batch.Evaluations * seconds / batch.Seconds))
            );
        } while (batch.Seconds > seconds && batch.Evaluations > 1);

        return batch;
    }

    // Each instance's reference front is the union of the two algorithms' runs on it.
    private static (double Theirs, double Ours) Hypervolumes(Batch theirs, Batch ours)
    {
        var references = theirs
            .Fronts.Zip(ours.Fronts, (one, other) =>
                Indicators.NonDominated(one.Concat(other).SelectMany(front => front))
            )
            .ToArray();
        double Mean(Batch batch) =>
            batch
                .Fronts.Zip(references, (runs, reference) =>
                    runs.Average(front => Indicators.Measure(front, reference).Hypervolume)
                )
                .Average();
        return (Mean(theirs), Mean(ours));
    }

    /// <summary>The fronts of a class by instance and run, and the CPU seconds that all of them took.</summary>
    private sealed record Batch(long Evaluations, FrontPoint[][][] Fronts, double Seconds)
    {
        public static Batch Of(Instance[] instances, IAlgorithm algorithm, long evaluations)
        {
            FrontPoint[] Front(Instance instance, int seed) =>
                [
                    .. Solver
                        .Solve(instance, algorithm, new SolveOptions { Evaluations = evaluations, Seed = seed })
                        .Front.Select(each => new FrontPoint((double)each.Makespan, each.Carbon)),
                ];

            var before = Environment.CpuUsage.TotalTime;
            var fronts = Array.ConvertAll(instances, instance =>
                Enumerable.Range(1, Runs).Select(seed => Front(instance, seed)).ToArray()
            );
            return new Batch(evaluations, fronts, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
        }
    }
}
