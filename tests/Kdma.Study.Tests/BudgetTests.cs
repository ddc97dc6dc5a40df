using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

public class BudgetTests
{
    private static readonly InstanceSize Size = new(Factories: 3, Jobs: 20, Machines: 5);

    [Theory]
    [InlineData("25_000", 25_000)]
    [InlineData("2.5e4", 25_000)]
    [InlineData("100*n*m", 10_000)]
    [InlineData("100 × n · m / F", 3_333)]
    [InlineData("n*(m/2)*90", 4_500)]
    [InlineData("n - m - F", 12)]
    [InlineData("n / m / 2", 2)]
    [InlineData("1e3 + 2*n^2", 1_800)]
    [InlineData("(n + m)^2", 625)]
    [InlineData("n/F*F", 20)]
    [InlineData("m/2", 3)]
    public void Evaluations_follow_the_formula(string text, long expected) =>
        Assert.Equal(expected, Read($"evaluations: {text}").Evaluations.At(Size, share: 1));

    [Theory]
    [InlineData("2", 2)]
    [InlineData("1.5 min", 90)]
    [InlineData("500ms", 0.5)]
    [InlineData("2 h", 7200)]
    [InlineData("n*m s", 100)]
    [InlineData("n*m", 100)]
    [InlineData("n*m ms", 0.1)]
    [InlineData("n*(m/2)ms", 0.05)]
    [InlineData("n*m*F*0.25 ms", 0.075)]
    public void A_time_limit_follows_the_formula_and_its_unit(string text, double seconds) =>
        Assert.Equal(seconds, Read($"time-limit: {text}").Time.SecondsAt(Size, share: 1));

    [Theory]
    [InlineData("evaluations: 100nm", "a formula in n, m and F")]
    [InlineData("evaluations: n m", "a formula in n, m and F")]
    [InlineData("evaluations: jobs*5", "a formula in n, m and F")]
    [InlineData("evaluations: n^1.5", "a formula in n, m and F")]
    [InlineData("evaluations: n^12", "a formula in n, m and F")]
    [InlineData("evaluations: 1.2.3*n", "a formula in n, m and F")]
    [InlineData("evaluations: 25,000", "must be a whole number")]
    [InlineData("evaluations: 5*n ms", "a formula in n, m and F")]
    [InlineData("evaluations: 2.5", "must be a whole number")]
    [InlineData("evaluations: [5]", "but is a list")]
    [InlineData("evaluations: 5-5", "between 1 and")]
    [InlineData("evaluations: m-n", "but is -15 at F = 3, n = 20, m = 5")]
    [InlineData("evaluations: n/(F-3)", "divides by zero")]
    [InlineData("evaluations: (n^9)^9", "too large")]
    [InlineData("evaluations: none", "a run needs a budget")]
    [InlineData("time-limit: none", "a run needs a budget")]
    [InlineData("time-limit: 2 m", "ms, s, min or h")]
    [InlineData("time-limit: n*ms", "ms, s, min or h")]
    [InlineData("time-limit: 1:30", "ms, s, min or h")]
    [InlineData("time-limit: 0", "between 1 ms and a week")]
    [InlineData("time-limit: 1e27 h", "between 1 ms and a week")]
    [InlineData("time-limit: n/100 ms", "at F = 3, n = 20, m = 5")]
    public void A_bad_budget_is_named_with_its_line(string entry, string cause)
    {
        var runs = new RunAlgorithm(new Search.Nsga2(), new(), 1, 1, 1);
        var error = Assert.Throws<BadInputException>(() => Read($"\n{entry}").ApplyTo(runs, Size));

        Assert.StartsWith("pipeline.yaml:2:", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Each_run_gets_the_budget_of_its_size_and_an_entry_wins_over_the_study()
    {
        using var lab = new Lab(
            """
            evaluations: 10*n*F
            runs: 1
            algorithms: [{ name: nsga2 }, { name: moead, evaluations: 50*m }]
            stages:
              instances: { factories: [2, 3], jobs: [8], machines: [3], per-class: 1 }
              comparison: { needs: [instances] }
            """
        );
        lab.Computes();

        var runs = lab.Rows<MeasuredRun>("comparison-runs").Select(run => $"{run.Algorithm} {run.Evaluations}");
        Assert.Equal(["nsga2 160", "moead 150", "nsga2 240", "moead 150"], runs);

        // The runs depend on the numbers, so only the list of parameters is written again.
        lab.Edit("10*n*F", "80*F");
        Assert.Equal(1, lab.Computes());
    }

    [Fact]
    public void A_formula_that_fails_on_a_later_stages_class_stops_the_call_before_any_work()
    {
        using var lab = new Lab(Lab.Tiny);
        lab.Edit("evaluations: 300", "evaluations: 300/(3-F)");

        Assert.Contains("no value at F = 3", lab.Run().Exits(2).Error);
        Assert.Empty(lab.Files("artifacts/cache/steps"));
    }

    [Fact]
    public void An_algorithm_with_a_parameter_named_evaluations_keeps_it()
    {
        using var lab = new Lab(Lab.Tiny);
        lab.Edit("Fixtures.Gated,", "Fixtures.OwnEvaluations, evaluations: 7,");
        lab.Computes();

        Assert.All(lab.Rows<MeasuredRun>("comparison-runs"), run => Assert.Equal(300, run.Evaluations));
        Assert.Contains("own evaluations: 7", lab.Read("artifacts/paper/tables/parameters.tex"));
    }

    private static Budget Read(string text) => Budget.Read(YamlReader.Read("pipeline.yaml", text));
}
