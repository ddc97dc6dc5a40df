using System.Text;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Search;

namespace Kdma.Study.Tests;

public class DeclarationTests
{
    [Theory]
    [InlineData("runs: 10 ", "rnus: 10 ", "rnus", "unknown key 'rnus'; did you mean 'runs'?")]
    [InlineData("runs: 10 ", "runs: 10\nruns: 11 ", "runs: 11", "duplicate key 'runs'")]
    [InlineData("runs: 10 ", "runs: ten ", "ten", "'runs' must be a whole number, but is 'ten'")]
    [InlineData("runs: 10 ", "runs: 2.5 ", "2.5", "must be a whole number")]
    [InlineData("runs: 10 ", "runs: 0 ", "runs: 0", "between 1 and")]
    [InlineData("runs: 10 ", "runs: [1] ", "runs: [1]", "but is a list")]
    [InlineData("crossover: 0.9,", "crossover: 1.9,", "1.9", "'crossover' must be between 0 and 1")]
    [InlineData("[0.1, 0.2, 0.3, 0.4]", "[0.1, 0.2, 0.3, 4]", "0.3, 4]", "'mutation' must be between 0 and 1")]
    [InlineData("[0.1, 0.2, 0.3, 0.4]", "[0.123]", "[0.123]", "takes 2 to 5 levels")]
    [InlineData("name: nsga2", "name: nsga", "name: nsga", "unknown algorithm 'nsga'; did you mean 'nsga2'?")]
    [InlineData("name: nsga2", "name: wasfga, title: Twice", "name: wasfga }", "already taken")]
    [InlineData("neighbours: 20", "neighbors: 20", "neighbors", "did you mean 'neighbours'?")]
    [InlineData("local-search: none", "local-search: non", "local-search: non", "did you mean 'none'?")]
    [InlineData(
        "  comparison:\n",
        "  comparsion:\n",
        "comparsion",
        "unknown stage 'comparsion'; did you mean 'comparison'?"
    )]
    [InlineData("[tables, figures]", "[tables, figuers]", "figuers", "did you mean 'figures'?")]
    [InlineData(
        "  comparison:\n    needs: [instances]",
        "  comparison:\n    needs: [instances, statistics]",
        "[instances, statistics]",
        "cycle: comparison needs statistics needs comparison"
    )]
    [InlineData(
        "  comparison:\n    needs: [instances]",
        "  comparison:\n    needs: []",
        "needs: []",
        "must need 'instances'"
    )]
    [InlineData("jobs: [20, 50, 100]", "jobs: [20, 50, 100", "jobs: [20, 50, 100", "'[' is never closed")]
    [InlineData("{ name: nsga2 }", "{ name: nsga2", "{ name: nsga2", "'{' is never closed")]
    [InlineData("jobs: [20, 50, 100]", "jobs: [20, 50, 20]", "50, 20]", "lists 20 twice")]
    [InlineData("jobs: [20, 50, 100]", "jobs: [20, 50, 9000]", "9000", "between 1 and 5000")]
    [InlineData("time: [10, 50]", "time: [50, 10]", "[50, 10]", "[least, most]")]
    [InlineData("    runs: 3\n", "    run: 3\n", "run: 3", "did you mean 'runs'?")]
    [InlineData("# files: shops", "files: shops", "files: shops", "no file matches")]
    [InlineData("# - { name: mine", "- { name: mine", "name: mine", "does not exist; build the project first")]
    [InlineData("  switching: true", "\tswitching: true", "\tswitching", "tab")]
    [InlineData("  idle-window: factory", "\tidle-window: factory", "\tidle", "tab")]
    [InlineData("seed: 2404", "seed: '2404", "'2404", "quote is never closed")]
    [InlineData("seed: 2404", "seed:\u00A02404", "seed:\u00A0", "no-break space")]
    [InlineData("seed: 2404", "seed: *nothing", "*nothing", "no anchor")]
    [InlineData("version: 1", "version: 2", "version: 2", "format version 2")]
    public void A_mistake_is_named_with_its_line(string before, string after, string onLine, string cause)
    {
        Assert.Contains(before, Lab.Declared);
        var text = Lab.Declared.Replace(before, after, StringComparison.Ordinal);
        var line = text.AsSpan(0, text.IndexOf(onLine, StringComparison.Ordinal)).Count('\n') + 1;

        var message = Assert.Throws<BadInputException>(() => Read(text)).Message;

        Assert.StartsWith($"pipeline.yaml:{line}:", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Absurd_files_are_refused()
    {
        var aliases =
            "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
            + string.Concat(
                Enumerable
                    .Range(1, 12)
                    .Select(level =>
                        $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 9))}]\n"
                    )
            );
        using var lab = new Lab(new string('#', 2 << 20));

        Assert.Contains(
            "nested more than",
            Assert.Throws<BadInputException>(() => Read("seed: " + new string('[', 500_000))).Message
        );
        Assert.Contains(
            "nested more than",
            Assert
                .Throws<BadInputException>(() => Read("seed:\n" + string.Concat(Enumerable.Repeat("- ", 100_000))))
                .Message
        );
        Assert.Contains("more than 20000 values", Assert.Throws<BadInputException>(() => Read(aliases)).Message);
        Assert.Contains(
            "larger than 1 MB",
            Assert.Throws<BadInputException>(() => StudyFile.Open(lab["pipeline.yaml"])).Message
        );
        Assert.Contains("empty", Assert.Throws<BadInputException>(() => Read("# nothing\n")).Message);
    }

    [Fact]
    public void Random_damage_is_accepted_or_explained_but_never_a_crash()
    {
        const string Noise = "[]{}:,-&*!|>'\"#%@` \t\n?0ae.~";
        var (random, declared, refused) = (new Scheduling.Rng(1), Lab.Declared, 0);
        for (var round = 0; round < 1000; round++)
        {
            var at = random.Next(declared.Length - 3);
            var error = Record.Exception(() =>
                Read(declared.Remove(at, random.Next(3)).Insert(at, Noise.Substring(random.Next(Noise.Length), 1)))
            );
            Assert.True(error is null or BadInputException, $"Round {round}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 300, 900);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_and_windows_line_ends_change_nothing(string encoding)
    {
        using var lab = new Lab("");
        File.WriteAllText(
            lab["pipeline.yaml"],
            Lab.Declared.ReplaceLineEndings("\r\n"),
            Encoding.GetEncoding(encoding)
        );

        Assert.Equal(Lab.Declared, StudyFile.Open(lab["pipeline.yaml"]).Text);
    }

    [Fact]
    public void A_leading_zero_is_not_octal() =>
        Assert.Equal(10, Read(Lab.Declared.Replace("runs: 10 ", "runs: 010 ", StringComparison.Ordinal)).Settings.Runs);

    [Fact]
    public void The_paper_profile_is_the_papers_study()
    {
        using var lab = new Lab(Lab.Declared);
        using var session = new Session(
            StudyFile.Open(lab["pipeline.yaml"]),
            new StudyOptions("paper", "", null, 1, false, Executor.Local, false),
            default
        );
        var runs = "calibration ablation comparison"
            .Split(' ')
            .SelectMany(name => session.Planning.StepsOf(session.Study.Find(name)))
            .Where(step => step.Computation is RunAlgorithm)
            .DistinctBy(step => (step.Computation, step.Inputs[0].Producer))
            .Select(step => (RunAlgorithm)step.Computation)
            .ToList();

        Assert.Equal(450, session.Planning.Classes.Sum(each => each.Count));
        Assert.Equal(103_500, runs.Sum(each => 10 * each.Runs));
        Assert.All(runs, each => Assert.Equal(25_000, each.Evaluations));
        Assert.Contains(
            new KdmaAlgorithm
            {
                Population = 100,
                Crossover = 0.9,
                Mutation = 0.4,
            },
            runs.Select(each => each.Algorithm)
        );
    }

    [Theory]
    [InlineData("--treads=2", "did you mean '--threads'?")]
    [InlineData("--executor=7", "must be local or slurm")]
    [InlineData("--artifacts=--force", "--artifacts needs a value")]
    [InlineData("--threads=0", "between 1 and")]
    [InlineData("--target=tabels", "did you mean 'tables'?")]
    [InlineData("--profile=papre", "did you mean 'paper'?")]
    [InlineData("--pipeline=bad.yaml", "bad.yaml:1:1: unknown key 'sede'")]
    public void Bad_usage_exits_with_2_before_any_work(string argument, string message)
    {
        using var lab = new Lab(Lab.Tiny);
        lab.Write("bad.yaml", "sede: 1\n" + Lab.Tiny);

        Assert.Contains(message, lab.Run(argument).Exits(2).Error);
        Assert.Empty(lab.Files("artifacts"));
    }

    private static StudyDefinition Read(string text) =>
        new StudyFile("pipeline.yaml", Repository.Root, text).Profile("paper");
}
