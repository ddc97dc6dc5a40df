using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>The ways in which somebody's own algorithm could publish something false.</summary>
public class OutsideAlgorithmTests
{
    private const string Calibration = """
          calibration:
            needs: [instances]
            factors:
              - { parameter: FIRST, levels: [1, 3, 5, 7] }
              - { parameter: neighbours, levels: [2, 4, 6, 8] }
              - { parameter: population, levels: [4, 6, 8, 10] }
        parameters: calibrated

        """;

    [Fact]
    public void An_archive_in_a_field_holds_its_own_runs_solutions_alone()
    {
        using var lab = Study(Entry("hoarding", "Hoarding"), Entry("dealing", "Dealing"));

        lab.Computes("reproduce");

        var fronts = Rows<LabelledPoint>(lab, "comparison-fronts")
            .ToLookup(point => point.Algorithm, point => point with { Algorithm = "" });
        Assert.Equal(3 * 2, fronts["hoarding"].Count());
        Assert.Equal(fronts["dealing"], fronts["hoarding"]);
    }

    [Theory]
    [InlineData("HoardingStatically")]
    [InlineData("Nesting")]
    public void A_solution_that_the_run_did_not_score_is_refused(string type)
    {
        using var lab = Study(Entry("x", type));

        var error = lab.Run("reproduce").Exits(1).Error;

        Assert.Contains($"{type} returned a solution that this run did not score", error);
        Assert.Empty(lab.Files("artifacts/paper"));
    }

    [Fact]
    public void An_outside_algorithms_winners_reach_it_and_its_variants_alone()
    {
        using var lab = Study(Entry("mine", "Dealing", "moves: 2"), Entry("twin", "Dealing"), "moead");
        Append(lab, "  ablation: { needs: [instances], variants: [{ name: hot, temperature: 9 }] }\n");
        Append(lab, Calibration.Replace("FIRST", "moves", StringComparison.Ordinal));

        var notes = lab.Run("reproduce").Exits(0).Error;

        var winners = Winners(lab);
        Assert.Equal($"2 {winners["neighbours"]} {winners["population"]}", Ran(lab, "comparison", "mine", "moves"));
        Assert.Equal(Ran(lab, "comparison", "mine", "moves"), Ran(lab, "ablation", "hot", "moves"));
        Assert.Equal("1 3 5", Ran(lab, "comparison", "twin", "moves"));
        Assert.Equal("2 20 100", Ran(lab, "comparison", "moead", "replacements"));
        Assert.Contains(
            $"pipeline.yaml:4: mine runs with moves: 2, which overrides the calibration's winner, {winners["moves"]}.",
            notes
        );
        Assert.Matches("MOEA/D.*neighbours: 20, population: 100", lab.Read("artifacts/paper/tables/parameters.tex"));
    }

    [Fact]
    public void The_winners_of_one_of_the_papers_four_reach_others_where_they_mean_the_same()
    {
        using var lab = Study("moead", Entry("mine", "Dealing"), "{ name: twin, type: moead }");
        Append(lab, Calibration.Replace("FIRST", "replacements", StringComparison.Ordinal));

        Assert.DoesNotContain("overrides", lab.Run("reproduce").Exits(0).Error);

        var winners = Winners(lab);
        Assert.Equal($"1 3 {winners["population"]}", Ran(lab, "comparison", "mine", "moves"));
        Assert.Equal(
            $"{winners["replacements"]} {winners["neighbours"]} {winners["population"]}",
            Ran(lab, "comparison", "twin", "replacements")
        );
    }

    [Fact]
    public void A_declared_input_is_part_of_the_key_and_is_found_from_any_folder()
    {
        using var lab = Study(Entry("x", "Reading", "data: data/first.txt, inputs: [data/*.txt]"), "nsga2");
        lab.Write("data/first.txt", "2");
        Assert.DoesNotContain("would rerun nothing", lab.Run("reproduce").Exits(0).Error);
        Assert.Equal("3 5 7 1|4 6 8 2", FirstSchedule(lab));

        lab.Write("data/first.txt", "4");

        Assert.Contains("input file data/first.txt changed (1 step)", lab.Run("status").Exits(0).Output);
        lab.Write("elsewhere/data/first.txt", "6");
        Command.Run("dotnet", [Lab.Tool, "reproduce", "--pipeline=../pipeline.yaml"], lab["elsewhere"]).Exits(0);
        Assert.Equal("5 7 1 3|6 8 2 4", FirstSchedule(lab));
        lab.Run("verify").Exits(0);
    }

    [Fact]
    public void A_file_that_is_named_but_not_declared_is_warned_of_and_one_that_is_missing_is_refused()
    {
        using var lab = Study(Entry("x", "Reading", "data: first.txt"));
        lab.Write("first.txt", "2");
        Assert.Contains("add to its entry: inputs: [first.txt]", lab.Run("reproduce").Exits(0).Error);

        lab.Edit("data: first.txt", "data: first.txt, inputs: frist.txt");

        Assert.Matches(@"pipeline.yaml:4:\d+: no file matches 'frist.txt'", lab.Run("reproduce").Exits(2).Error);
    }

    [Fact]
    public void An_input_that_changes_during_the_runs_is_not_cached_under_its_old_hash()
    {
        using var lab = Study(Entry("x", "Reading", "data: first.txt, inputs: first.txt, overwrites: true"));
        lab.Write("first.txt", "2");

        Assert.Contains("first.txt changed while the study ran", lab.Run("reproduce").Exits(1).Error);

        lab.Write("first.txt", "2");
        lab.Run("reproduce").Exits(1);
    }

    [Fact]
    public void Every_parameter_is_in_the_key_whatever_its_value_or_attributes()
    {
        using var lab = Study(Entry("x", "Counting", "inputs: 4"));
        lab.Computes("reproduce");
        var ran = Rows<ParameterRow>(lab, "comparison-parameters").ToDictionary(row => row.Parameter, row => row.Value);
        Assert.Equal((".inf", "4"), (ran["temperature"], ran["inputs"]));

        lab.Edit("inputs: 4", "inputs: 4, temperature: .inf");
        Assert.Equal(0, lab.Computes("reproduce"));

        lab.Edit("temperature: .inf", "temperature: 1e-40, hidden: 1");
        var status = lab.Run("status").Exits(0).Output;
        Assert.Contains("parameters.hidden changed from 0 to 1", status);
        Assert.Contains("parameters.temperature changed from 'Infinity' to 1E-40", status);
    }

    [Fact]
    public void The_key_holds_the_runtime_and_the_parquet_library()
    {
        var recipe = Recipe.Of(new GatherInstances("x"), new CodeVersions(new UnitMemo()));
        var older = recipe with { Code = new(recipe.Code) { [".NET"] = "9" } };

        Assert.Equal($"{Environment.Version.Major}", recipe.Code[".NET"]);
        Assert.Contains(
            $"Include=\"Parquet.Net\" Version=\"{recipe.Code["Parquet.Net"]}\"",
            File.ReadAllText(Path.Combine(Repository.Root, "Directory.Packages.props"))
        );
        Assert.NotEqual(older.Key(), recipe.Key());
        Assert.Equal([$".NET changed from 9 to {Environment.Version.Major}"], recipe.ChangesSince(older));
    }

    internal static Lab Study(params string[] algorithms) =>
        new(
            $$"""
            evaluations: 120
            runs: 2
            algorithms:
            {{string.Join('\n', algorithms.Select(entry => $"  - {entry}"))}}
            stages:
              instances: { factories: [2], jobs: [8], machines: [3], per-class: 3 }
              comparison: { needs: [instances] }
              tables: { needs: [comparison] }

            """
        )
        {
            Program = Lab.Tool,
        };

    internal static TRow[] Rows<TRow>(Lab lab, string table) =>
        [.. ParquetTable.Read<TRow>(() => File.OpenRead(lab[$"artifacts/paper/results/{table}.parquet"]), table)];

    private static string Entry(string name, string type, string more = "") =>
        $"{{ name: {name}, type: Kdma.Fixtures.{type}, "
        + $"assembly: '{Repository.Built("tests/Kdma.Fixtures", "Kdma.Fixtures.dll")}', {more} }}";

    private static void Append(Lab lab, string text) => lab.Write("pipeline.yaml", lab.Read("pipeline.yaml") + text);

    private static string FirstSchedule(Lab lab) => Rows<FrontRow>(lab, "comparison-fronts")[0].Schedule;

    private static Dictionary<string, int> Winners(Lab lab) =>
        Rows<EffectRow>(lab, "calibration-effects")
            .Where(row => row.Best)
            .ToDictionary(row => row.Factor, row => (int)row.Value);

    /// <summary>The values that ran for one parameter, then neighbours, then population.</summary>
    private static string Ran(Lab lab, string stage, string algorithm, string first)
    {
        var ran = Rows<ParameterRow>(lab, $"{stage}-parameters")
            .Where(row => row.Subject == algorithm)
            .ToDictionary(row => row.Parameter, row => row.Value);
        return $"{ran[first]} {ran["neighbours"]} {ran["population"]}";
    }
}
