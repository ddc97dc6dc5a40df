using System.Text;
using Kdma.Benchmarks;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Greedy.Tests;

public class BenchmarkTests
{
    private static readonly PublicInstance First = PublicInstance.All[0];
    private static readonly Schedule Optimal = Schedule.Parse("3 17 9 15 6 11 4 5 18 19 14 10 7 16 8 1 2 13 20 12");

    [Fact]
    public void Taillards_first_instance_has_its_published_makespan()
    {
        Assert.Equal(600, PublicInstance.All.DistinctBy(each => each.Name).Count());
        Assert.Equal(1278, ReferenceEvaluator.Evaluate(First.Generate(), Optimal).Makespan);
    }

    [BenchmarkFact]
    public void The_seeds_give_the_public_files()
    {
        var files = Directory
            .GetFiles(Path.Combine(BenchmarkFactAttribute.Folder, "naderi-ruiz", "large"))
            .ToDictionary(Path.GetFileNameWithoutExtension);
        var present = PublicInstance.All.Where(each => files.ContainsKey(each.Name)).ToArray();

        Assert.NotEmpty(present);
        Assert.All(present, each =>
            Assert.True(Shops.Load(files[each.Name]).AllTicks.SequenceEqual(each.Generate().AllTicks))
        );
    }

    [Fact]
    public void No_bound_is_above_a_best_known_makespan() =>
        Assert.All(PublicInstance.All.Where(each => each.Jobs <= 100), each =>
            Assert.True(LowerBounds.Makespan(each.Generate()) <= each.BestKnown)
        );

    [Fact]
    public void The_solver_cannot_reach_the_best_known_values() =>
        Assert.Equal(
            ["Kdma.Scheduling", "Kdma.Search"],
            typeof(IteratedGreedy)
                .Assembly.GetReferencedAssemblies()
                .Select(each => each.Name)
                .Where(name => name.StartsWith("Kdma", StringComparison.Ordinal))
                .Order()
        );

    [Fact]
    public void A_record_is_saved_only_if_its_schedule_bears_it_out()
    {
        var beaten = First with { BestKnown = 1300 };

        Assert.Equal(
            $"instance,best_known,makespan,schedule\nTa001_2,1300,1278,{Optimal}\n",
            NewRecords.Csv([(beaten, 1278, Optimal), (First, 1278, Optimal)])
        );
        Assert.Contains(
            "takes 1278",
            Assert.Throws<InvalidOperationException>(() => NewRecords.Csv([(beaten, 1277, Optimal)])).Message
        );
    }

    [Fact]
    public Task Deviations_are_tabulated_by_size_and_by_factories()
    {
        static FrontRow Row(string name, double makespan) => new(name, 1, makespan, 0, 0, 2, "1", null);

        // The best known are 746, 575 and 1,406.
        return Verify(
            Tables(
                new CompareWithBestKnown("public", 1000),
                "fronts",
                [Row("Ta001_2", 746), Row("Ta001_3", 598), Row("Ta031_2", 1500)]
            )
        );
    }

    [Fact]
    public Task Hypervolume_wins_are_counted_by_class() =>
        Verify(
            Tables(
                new TabulateHypervolume("solver", 1000),
                "means",
                new Mean[]
                {
                    new("a", 2, 20, 5, "kdma", "KDMA", 0.5),
                    new("a", 2, 20, 5, "x", "A & B", 0.7),
                    new("b", 3, 20, 5, "kdma", "KDMA", 0.9),
                    new("b", 3, 20, 5, "x", "A & B", 0.8),
                }
            )
        );

    private static string Tables<TRow>(Computation step, string input, TRow[] rows)
    {
        SortedDictionary<string, MemoryStream> files = new(StringComparer.Ordinal);
        new StepContext([], name => files[name] = new()).WriteRows(input, rows);
        step.Run(
            new StepContext([new StepInput(input, () => new MemoryStream(files[input].ToArray()))], name =>
                files[name] = new()
            )
        );
        return string.Concat(
            files
                .Where(file => file.Key.EndsWith(".tex", StringComparison.Ordinal))
                .Select(file => Encoding.UTF8.GetString(file.Value.ToArray()))
        );
    }

    public sealed record Mean(
        string Class,
        int Factories,
        int Jobs,
        int Machines,
        string Algorithm,
        string Title,
        double Hypervolume
    );
}
