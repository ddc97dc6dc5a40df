using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>The repository's own pipeline.yaml from end to end.</summary>
public class SmokeTests
{
    [Fact]
    public Task The_tables_are_locked()
    {
        using var lab = Lab.AfterSmoke();

        return Verify(
            string.Concat(
                lab.Files("artifacts/smoke/tables")
                    .Select(file => $"%%% {Path.GetFileName(file)}\n{File.ReadAllText(file)}\n")
            ),
            "tex"
        );
    }

    [Fact]
    public void The_manifest_lists_exactly_the_results_and_tables()
    {
        using var lab = Lab.AfterSmoke();
        var folder = lab["artifacts/smoke"];
        var onDisk = lab.Files("artifacts/smoke/results").Concat(lab.Files("artifacts/smoke/tables"));

        Assert.Equal(
            onDisk.ToDictionary(file => Path.GetRelativePath(folder, file).Replace('\\', '/'), Blob.HashOfFile),
            Manifest.Read(folder).Files
        );
    }

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_EnableAVX512", "0")]
    public void The_tool_gives_the_same_bytes_on_one_thread_in_german_with_other_instructions(
        string variable,
        string value
    )
    {
        using var lab = new Lab("", "another földer") { Program = Lab.Tool };
        lab.Environment.AddRange([(variable, value), ("LC_ALL", "de_DE.UTF-8"), ("LANG", "de_DE.UTF-8")]);
        File.Delete(lab["pipeline.yaml"]);

        lab.Run("init").Exits(0);
        lab.Run("reproduce", "--profile=smoke", "--threads=1").Exits(0);

        Assert.Equal(Lab.SmokeManifest, lab.Manifest("smoke"));
        Assert.Contains("taken", lab.Run("init").Exits(2).Error);
    }

    [Fact]
    public void The_tool_and_the_cake_project_share_one_cache()
    {
        using var lab = Lab.AfterSmoke();
        lab.Program = Lab.Tool;

        Assert.Equal(0, lab.Computes("reproduce", "--profile=smoke"));
    }

    [Fact]
    public void One_line_makes_later_stages_take_the_calibrations_winners()
    {
        using var lab = Lab.AfterSmoke();
        var winners = ParquetTable
            .Read<EffectRow>(() => File.OpenRead(lab[$"artifacts/smoke/{ResultFiles.CalibrationEffects}"]), "effects")
            .Where(row => row.Best);
        lab.Edit("parameters: published ", "parameters: calibrated ");
        Assert.NotEqual(0, lab.Computes("--profile=smoke", "--target=comparison"));
        Assert.Equal(0, lab.ComputedByStage("smoke")["calibration"]);

        lab.Edit("parameters: calibrated ", "parameters: published ");
        lab.Edit(
            "population: 100, crossover: 0.9, mutation: 0.2",
            string.Join(", ", winners.Select(row => FormattableString.Invariant($"{row.Factor}: {row.Value}")))
        );

        Assert.Equal(0, lab.Computes("--profile=smoke", "--target=comparison"));
    }

    [Fact]
    public void The_benchmark_stages_leave_the_studys_files_alone()
    {
        using var lab = Lab.AfterSmoke();
        IEnumerable<string> Published() =>
            [
                .. lab.Files("artifacts/smoke")
                    .Where(file => !file.EndsWith("last-run.json", StringComparison.Ordinal))
                    .Select(Blob.HashOfFile),
            ];
        var before = Published();

        lab.Computes("--profile=smoke", "--target=solver-comparison", "--target=public-benchmark");

        Assert.Equal(before, Published());
        Assert.Equal(
            [
                "public-benchmark-by-factories",
                "public-benchmark-by-size",
                "solver-comparison-by-factories",
                "solver-comparison-by-size",
            ],
            lab.Files("artifacts/benchmarks/smoke/tables").Select(Path.GetFileNameWithoutExtension)
        );
    }

    [Fact]
    public void Stages_are_cake_targets()
    {
        using var lab = new Lab(Lab.Tiny);

        Assert.Matches(@"tables\s+.*comparison\s+.*instances", lab.Run("--tree").Exits(0).Output);
        lab.Run("--target=comparison", "--target=instances").Exits(0);
        Assert.Equal(["instances", "comparison"], lab.ComputedByStage().Keys);
        Assert.Empty(lab.Files("artifacts/paper/tables"));
    }
}
