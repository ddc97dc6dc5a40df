using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>Files of several instances, and classes of several files.</summary>
public class BenchmarkInstanceTests
{
    [Theory]
    [InlineData("files: tai.txt", "tai: tai-1 tai-2 tai-3")]
    [InlineData(
        "files: { glob: tai.txt, factories: [3, 2], instance: 2-3 }",
        "tai-f2: tai-2-f2 tai-3-f2; tai-f3: tai-2-f3 tai-3-f3"
    )]
    [InlineData("files: { glob: tai.txt, instance: [3, 1] }", "tai: tai-1 tai-3")]
    [InlineData(
        "files: [{ glob: tai.txt, instance: 3 }, { glob: tai.txt, instance: 1 }]",
        "tai-1: tai-1; tai-3: tai-3"
    )]
    [InlineData("files: [tai.txt, 't*.txt']", "tai: tai-1 tai-2 tai-3")]
    [InlineData("files: tai.txt, group-by: instance", "tai-1: tai-1; tai-2: tai-2; tai-3: tai-3")]
    [InlineData("files: or.txt", "or-f1-n3-m2: or-car1 or-reC01; or-f1-n4-m2: or-car2")]
    [InlineData("files: { glob: or.txt, instance: [CAR1, 3] }", "or: or-car1 or-reC01")]
    [InlineData("files: { glob: or.txt, instance: car2-rec01 }", "or-f1-n3-m2: or-reC01; or-f1-n4-m2: or-car2")]
    [InlineData("files: { glob: or.txt, instance: CAR2 }", "or-CAR2: or-CAR2")]
    [InlineData("files: '*.csv'", "a: a; b: b")]
    [InlineData("files: '*.csv', group-by: size", "f1-n3-m2: a b")]
    [InlineData(
        "files: [or.txt, { glob: '*.csv', group-by: file }, tai.txt], group-by: size",
        "a: a; b: b; f1-n3-m2: or-car1 or-reC01 tai-1 tai-2 tai-3; f1-n4-m2: or-car2"
    )]
    [InlineData(
        "factories: 1, jobs: 3, machines: 2, per-class: 1, files: '*.csv', group-by: size",
        "f1-n3-m2: f1-n3-m2-01; files-f1-n3-m2: a b"
    )]
    public void Instances_are_named_and_grouped(string keys, string expected)
    {
        using var lab = Study(keys);

        var classes = Classes(lab);

        Assert.Equal(
            expected,
            string.Join("; ", classes.Select(each => $"{each.Name}: {string.Join(' ', each.InstanceNames)}"))
        );
        Assert.All(classes, each => Assert.Equal(each.InstanceNames.Count, each.Count));
    }

    [Theory]
    [InlineData("files: { glob: tai.txt, instance: 4 }", "there is no instance '4' in")]
    [InlineData("files: { glob: tai.txt, instance: 1-4 }", "it holds 1 to 3")]
    [InlineData("files: { glob: tai.txt, instance: '1,2' }", "a list in brackets")]
    [InlineData("files: { glob: or.txt, instance: car9 }", "(car1, car2, reC01)")]
    [InlineData("files: { glob: tai.txt, instance: 3-1 }", "runs backwards")]
    [InlineData("files: { glob: tai.txt, instance: [1-2, 2] }", "lists instance 2 of")]
    [InlineData("files: { glob: tai.txt, instance: [] }", "'instance' is empty")]
    [InlineData("files: { glob: a.csv, instance: 2 }", "it holds just one")]
    [InlineData("files: [tai.txt, { glob: tai.txt, instance: 2 }]", "two instances are named 'tai-2'")]
    [InlineData("files: [a.csv, { glob: a.csv, idle-power: 7 }]", "from the same file with other keys")]
    [InlineData("files: [a.csv, other/a.csv], group-by: size", "two instances are named 'a'")]
    [InlineData("files: [tai.txt, other/tai.csv]", "two classes of instances are named 'tai'")]
    [InlineData("factories: 1, jobs: 3, machines: 2, files: 'other/f1*'", "a generated instance is named")]
    [InlineData("files: a.csv, group-by: sizes", "did you mean 'size'?")]
    public void A_mistake_is_named_with_its_line(string keys, string cause)
    {
        using var lab = Study(keys);

        var message = Assert.Throws<BadInputException>(() => Classes(lab)).Message;

        Assert.Contains("pipeline.yaml:5:", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void An_instance_has_the_same_values_and_runs_in_any_class()
    {
        const string Entry = "glob: tai.txt, factories: [2], processing-power: [5, 10]";
        using var all = Study($"files: {{ {Entry} }}");
        using var one = Study($"files: {{ {Entry}, instance: 2 }}");

        var notes = all.Run("reproduce").Exits(0).Error;
        one.Computes("reproduce");

        var rows = OutsideAlgorithmTests.Rows<InstanceRow>(all, "instances").ToLookup(row => row.Instance);
        Assert.Equal(OutsideAlgorithmTests.Rows<InstanceRow>(one, "instances"), rows["tai-2-f2"]);
        Assert.Equal([2, 20, 24, 11, 15, 13], rows["tai-2-f2"].Select(row => row.Ticks));
        Assert.Equal(3, rows.Select(instance => instance.Sum(row => row.ProcessingPower)).Distinct().Count());
        Assert.Equal(
            OutsideAlgorithmTests
                .Rows<MeasuredRun>(one, "comparison-runs")
                .Select(run => run with { Class = "tai-f2" }),
            OutsideAlgorithmTests.Rows<MeasuredRun>(all, "comparison-runs").Where(run => run.Instance == "tai-2-f2")
        );
        Assert.Contains("Took 3 of the 3 instances in tai.txt", notes);
    }

    [Fact]
    public void Files_of_one_size_are_pointed_out_until_the_study_says_how_to_group_them()
    {
        using var lab = Study("files: [a.csv, { glob: b.csv, idle-power: 7 }]");
        Assert.Contains("2 instances are classes of their own", lab.Run("reproduce").Exits(0).Error);

        lab.Edit("files:", "group-by: size, files:");
        Assert.DoesNotContain("classes of their own", lab.Run("reproduce").Exits(0).Error);

        var recorded = OutsideAlgorithmTests.Rows<ParameterRow>(lab, "instances-parameters");
        Assert.Equal(["idle-power of b", "input a", "input b"], recorded.Select(row => row.Parameter));
    }

    [BenchmarkFact]
    public void The_public_files_give_all_their_instances()
    {
        var folder = Environment.GetEnvironmentVariable("KDMA_BENCHMARK_DATA");
        using var lab = Study($"files: ['{folder}/taillard/tai*.txt', '{folder}/or-library/flowshop1.txt']");

        var classes = Classes(lab).ToLookup(each => each.Name.StartsWith("tai", StringComparison.Ordinal));

        Assert.Equal(Enumerable.Repeat(10, 12), classes[true].Select(each => each.Count));
        Assert.All(classes[true], each => Assert.Equal($"tai{each.Jobs}_{each.Machines}", each.Name));
        Assert.Equal(31, classes[false].Sum(each => each.Count));
    }

    private static List<InstanceClass> Classes(Lab lab)
    {
        var options = new StudyOptions("paper", "", null, 1, false, Executor.Local, false);
        using var session = new Session(StudyFile.Open(lab["pipeline.yaml"]), options, default);
        session.Planning.StepsOf(session.Study.Find("instances"));
        return session.Planning.Classes;
    }

    private static Lab Study(string instances)
    {
        static string Taillard(int first) =>
            "number of jobs, number of machines, initial seed, upper bound and lower bound :\n 3 2 873654221 90 80\n"
            + $"processing times :\n {first} 24 15\n 20 11 13\n";
        static string OrLibrary(string name, int jobs) =>
            $" +++++\n instance {name}\n +++++\n A shop\n {jobs} 2\n"
            + string.Concat(Enumerable.Range(1, jobs).Select(job => $" 0 {job + name.Length} 1 7\n"));

        var lab = new Lab(
            $$"""
            evaluations: 100
            runs: 2
            algorithms: [kdma, nsga2]
            stages:
              instances: { {{instances}} }
              comparison: { needs: [instances] }
            """
        )
        {
            Program = Lab.Tool,
        };
        lab.Write("tai.txt", Taillard(1) + Taillard(2) + Taillard(3));
        lab.Write("or.txt", OrLibrary("car1", 3) + OrLibrary("car2", 4) + OrLibrary("reC01", 3));
        string[] tables = ["a.csv", "b.csv", "other/a.csv", "other/tai.csv", "other/f1-n3-m2-01.csv"];
        foreach (var (index, table) in tables.Index())
        {
            lab.Write(table, $"job,saw,drill\nA,{index + 7},2\nB,3,4\nC,5,6\n");
        }

        return lab;
    }
}
