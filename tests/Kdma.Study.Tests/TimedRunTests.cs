using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

public class TimedRunTests
{
    private const string Schedules = "results/comparison-timed-schedules.parquet";
    private const string Times = "results/comparison-times.parquet";

    private static readonly string Timed = Lab.Tiny.Replace("evaluations: 300", "time-limit: n*F ms");

    [Fact]
    public void Timed_runs_record_what_they_used_and_are_marked()
    {
        using var lab = new Lab(Timed);
        lab.Edit(
            "tables: { needs: [comparison] }",
            "tables: { needs: [comparison] }\n  figures: { needs: [comparison] }\n  report: { needs: [tables, figures] }"
        );
        lab.Computes();

        var runs = lab.Rows<TimedRun>("comparison-times");
        Assert.Equal(16, runs.Length);
        Assert.All(runs, run => Assert.Equal(8 * run.Factories / 1000.0, run.TimeLimit));
        Assert.All(runs, run => Assert.True(run.Seconds >= run.TimeLimit));
        Assert.Contains("evaluations: none, time-limit: n{*}F ms", lab.Read("artifacts/paper/tables/parameters.tex"));
        Assert.Contains("What the timed runs used", lab.Read("artifacts/paper/tables/usage.tex"));
        Assert.Contains("depend on the machine and are not repeatable", lab.Read("artifacts/paper/report.html"));

        var manifest = lab.Manifest();
        Assert.Equal(0, lab.Computes());
        lab.Computes("--from-results");
        Assert.Equal(manifest, lab.Manifest());
    }

    [Fact]
    public void They_never_outnumber_the_cores_as_other_runs_may()
    {
        using var lab = new Lab(Timed);
        lab.Environment.Add(("DOTNET_PROCESSOR_COUNT", "1"));
        lab.Edit("Fixtures.Gated,", "Fixtures.Solitary, linger: 200,");
        Assert.Contains("1 at a time and not 4", lab.Run("--threads=4").Exits(0).Error);

        lab.Edit("time-limit: n*F ms", "evaluations: 300");
        lab.Edit("linger: 200", "linger: 60000");
        Assert.Contains("two runs overlap", lab.Run("--threads=4").Exits(1).Error);
    }

    [Fact]
    public void With_both_limits_the_first_reached_stops_a_run_and_a_note_says_so()
    {
        using var lab = new Lab($"time-limit: 1 h\n{Lab.Tiny}");

        Assert.Contains("after 300 evaluations or 1 h, whichever comes first", lab.Run().Exits(0).Error);
        Assert.All(lab.Rows<TimedRun>("comparison-times"), run => Assert.Equal(300, run.Evaluations));
    }

    [Fact]
    public void Verify_rescores_them_in_a_fresh_clone_and_runs_none()
    {
        using var lab = new Lab(Timed);
        lab.Computes();
        lab.Commit();
        lab.DropIgnored();
        lab.Write("throw", "");

        var output = lab.Run("--target=Verify", "--force").Exits(0).Output;

        Assert.Contains("the 16 timed runs cannot be repeated", output);
        Assert.Contains($"confirms all {lab.Rows<TimedPoint>("comparison-timed-schedules").Length} stored", output);
        Assert.DoesNotContain("is missing; recomputing", lab.Run("--target=comparison").Exits(1).Error);
    }

    [Fact]
    public void Verify_finds_what_was_changed_in_them_although_the_manifest_agrees()
    {
        using var lab = new Lab(Timed);
        lab.Computes();
        var points = lab.Rows<TimedPoint>("comparison-timed-schedules");
        var runs = lab.Rows<TimedRun>("comparison-times");
        string Verify() => lab.Run("--target=Verify").Exits(1).All;

        Forge(lab, Schedules, [points[0] with { Makespan = points[0].Makespan - 1 }, .. points[1..]]);
        Assert.Contains("but its schedule scores", Verify());

        Forge(lab, Schedules, [.. points[..^1], points[^1] with { Schedule = "1 2|3|4" }]);
        Assert.Contains("stores a schedule that is not feasible", Verify());

        Forge(lab, Schedules, points);
        Forge(lab, Times, runs[1..]);
        Assert.Contains("has other instances, runs or time limits for comparison/f2-n8-m3/kdma", Verify());

        Forge(lab, Times, runs);
        lab.Run("--target=Verify").Exits(0);
        lab.Edit("{ name: kdma }", "{ name: kdma, mutation: 0.5 }");
        Assert.Contains("results/comparison-parameters.parquet differs", Verify());

        File.Delete(lab[$"artifacts/paper/{Schedules}"]);
        Assert.Contains("Timed runs cannot be computed again", Verify());
    }

    [Fact]
    public void Verify_repeats_the_runs_that_follow_a_timed_calibration_with_its_published_winners()
    {
        using var lab = new Lab(
            """
            evaluations: 300
            runs: 1
            parameters: calibrated
            algorithms: [kdma, nsga2]
            stages:
              instances: { factories: [2], jobs: [20], machines: [3], per-class: 1 }
              calibration:
                needs: [instances]
                time-limit: 2 ms
                factors:
                  - { parameter: population, levels: [4, 6, 8, 10] }
                  - { parameter: crossover, levels: [0.7, 0.8, 0.9, 1.0] }
                  - { parameter: mutation, levels: [0.1, 0.2, 0.3, 0.4] }
              comparison: { needs: [instances] }
            """
        );
        lab.Computes();
        Directory.Delete(lab["artifacts/cache"], recursive: true);

        Assert.Contains("the 16 timed runs", lab.Run("--target=Verify").Exits(0).Output);
    }

    private static void Forge<TRow>(Lab lab, string name, IEnumerable<TRow> rows)
    {
        var path = lab[$"artifacts/paper/{name}"];
        var hash = Blob.HashOfFile(path);
        using (var file = File.Create(path))
        {
            ParquetTable.Write(file, rows);
        }

        lab.Edit(hash, Blob.HashOfFile(path), "artifacts/paper/manifest.json");
    }
}

internal static class LabResults
{
    /// <summary>The rows of a published result.</summary>
    public static TRow[] Rows<TRow>(this Lab lab, string result) =>
        [.. ParquetTable.Read<TRow>(() => File.OpenRead(lab[$"artifacts/paper/results/{result}.parquet"]), result)];
}
