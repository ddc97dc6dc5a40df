using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>Calibrations of other shapes and types than the paper's.</summary>
public class CalibrationTests
{
    private const string ThreeByThree =
        "{ parameter: population, levels: [4, 6, 8] }, { parameter: crossover, levels: [0.1, 0.5, 1] }, "
        + "{ parameter: local-search, levels: [front, children, none] }";

    private const string FiveLevels = "levels: [0.1, 0.2, 0.3, 0.4, 0.5]";

    [Fact]
    public void Winners_of_every_type_reach_the_comparison_exactly()
    {
        // On one machine with equal times, only the number of jobs in the fuller factory tells schedules apart.
        using var lab = new Lab(
            $$"""
            evaluations: 10
            runs: 1
            parameters: calibrated
            algorithms:
              - name: mine
                type: Kdma.Fixtures.Tunable
                assembly: '{{Repository.Built("tests/Kdma.Fixtures", "Kdma.Fixtures.dll")}}'
            stages:
              instances: { factories: [2], jobs: [20], machines: [1], per-class: 1, processing-time: 10, idle-power: 0 }
              calibration:
                needs: [instances]
                factors:
                  - { parameter: salt, levels: [9007199254740992, 9007199254740993] }
                  - { parameter: version, levels: [1.1, 1.10, "null", "a, b", "[c]"] }
                  - { parameter: pace, levels: [slow, halting, very-fast] }
                  - { parameter: restart, levels: [false, True] }
                  - { parameter: horizon, levels: [-.inf, 1e-12, 7, .inf] }
                  - { parameter: share, levels: [0.1, 0.1000000000000000000001] }
              comparison: { needs: [instances] }
              tables: { needs: [calibration, comparison] }
            """
        )
        {
            Program = Lab.Tool,
        };

        lab.Computes("reproduce");

        var ran = OutsideAlgorithmTests
            .Rows<ParameterRow>(lab, "comparison-parameters")
            .Select(row => $"{row.Parameter}: {row.Value}");
        Assert.Superset(
            new HashSet<string>
            {
                "salt: 9007199254740993",
                "version: 1.10",
                "pace: very-fast",
                "restart: true",
                "horizon: .inf",
                "share: 0.1000000000000000000001",
            },
            ran.ToHashSet()
        );
        Assert.Equal(100, OutsideAlgorithmTests.Rows<MeanRow>(lab, "comparison-means").Single().LeastMakespan);
        Assert.Contains("the L25 design", lab.Read("artifacts/paper/tables/levels.tex"));

        var manifest = lab.Manifest();
        Directory.Delete(lab["artifacts/cache"], recursive: true);
        lab.Computes("reproduce", "--from-results");
        Assert.Equal(manifest, lab.Manifest());
    }

    [Theory]
    [InlineData("", "L9", 9)]
    [InlineData("design: factorial,", "factorial", 27)]
    [InlineData("design: L18,", "L18", 18)]
    public void The_stored_design_is_what_ran(string key, string name, int configurations)
    {
        using var lab = new Lab(Study($"{key} factors: [{ThreeByThree}]")) { Program = Lab.Tool };

        lab.Computes("reproduce");

        var design = OutsideAlgorithmTests.Rows<DesignRow>(lab, "calibration-design");
        var ran = OutsideAlgorithmTests.Rows<ParameterRow>(lab, "calibration-parameters");
        Assert.Equal(3 * configurations, design.Length);
        Assert.All(design, row => Assert.Equal(name, row.Design));
        Assert.Subset(
            ran.Select(row => (row.Subject, row.Parameter, row.Value)).ToHashSet(),
            design.Select(row => (row.Algorithm, row.Factor, row.Value)).ToHashSet()
        );

        lab.Edit("[0.1, 0.5, 1]", "[0.10, 5e-1, 1.0]");
        Assert.Equal(0, lab.Computes("reproduce"));
    }

    [Theory]
    [InlineData("factors: []", "'factors' is empty")]
    [InlineData("factors: [{ parameter: population, levels: [4] }]", "2 to 5 levels, but 'population' has 1")]
    [InlineData("factors: [{ parameter: population, levels: [4, 5, 6, 7, 8, 9] }]", "but 'population' has 6")]
    [InlineData("factors: [{ parameter: population, levels: [4, 4.0] }]", "lists 4 twice")]
    [InlineData("factors: [{ parameter: population, levels: [4, many] }]", "'population' must be a whole number")]
    [InlineData("factors: [{ parameter: initialisation, levels: [true, TRUE] }]", "lists true twice")]
    [InlineData("factors: [{ parameter: counting, levels: [moves, schedule] }]", "did you mean 'schedules'?")]
    [InlineData($"design: l9, factors: [{ThreeByThree}]", "did you mean 'L9'?")]
    [InlineData($"design: L8, factors: [{ThreeByThree}]", "L8 has no columns for factors with 3, 3, 3 levels")]
    [InlineData($"design: L36, factors: [{ThreeByThree}]", "more rows than these factors have combinations (27)")]
    [InlineData(
        $"design: factorial, factors: [{{ parameter: crossover, {FiveLevels} }}, "
            + $"{{ parameter: mutation, {FiveLevels} }}, {{ parameter: population, levels: [4, 5, 6, 7, 8] }}, "
            + "{ parameter: local-search, levels: [front, children, none] }, "
            + "{ parameter: counting, levels: [moves, schedules] }, "
            + "{ parameter: initialisation, levels: [true, false] }]",
        "has 1500 configurations, and the most is 1000. Drop some levels, or write design: orthogonal, which runs 25"
    )]
    public void A_mistake_is_named_with_its_line(string keys, string cause)
    {
        var file = new StudyFile("pipeline.yaml", Repository.Root, Study(keys));

        var message = Assert.Throws<BadInputException>(() => file.Profile("paper")).Message;

        Assert.StartsWith("pipeline.yaml:6:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("3", "3", false)]
    [InlineData("'3'", "3", true)]
    [InlineData("~", "null", false)]
    [InlineData("'null'", "null", true)]
    [InlineData("'[1]'", "[1]", true)]
    [InlineData("[1, '2', [a b, ~], 'q\"\\']", "[1, \"2\", [\"a b\", null], \"q\\\"\\\\\"]", false)]
    [InlineData("{ b: 1.50, a: \"x\\ny\" }", "{a: \"x\\u000Ay\", b: 1.50}", false)]
    public void A_level_of_a_free_parameter_is_stored_and_read_back_as_declared(string yaml, string text, bool isText)
    {
        var entry = YamlReader.Read("pipeline.yaml", $"level: {yaml}").Entries[0];

        var level = LevelSpelling.Of(entry.Value, type: null);

        Assert.Equal(new FactorLevel(text, isText), level);
        var back = LevelSpelling.Read(level, entry.Key);
        Assert.IsType(entry.Value.GetType(), back);
        Assert.Equal(entry.Value is Scalar { IsEmpty: true }, back is Scalar { IsEmpty: true });
        Assert.Equal(level, LevelSpelling.Of(back, type: null));
    }

    private static string Study(string calibration) =>
        $$"""
            evaluations: 50
            runs: 1
            algorithms: [kdma]
            stages:
              instances: { factories: [2], jobs: [6], machines: [2], per-class: 1 }
              calibration: { needs: [instances], {{calibration}} }
            """;
}
