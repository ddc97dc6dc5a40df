using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study.Tests;

/// <summary>Things that go wrong, done to the real process.</summary>
public class FaultTests
{
    [LinuxFact]
    public void Killing_at_random_moments_loses_only_the_steps_in_flight()
    {
        using var lab = new Lab(Lab.Declared) { Program = Lab.Tool };
        var random = new Rng(1);
        int Records() => lab.Files("artifacts/cache/steps").Length;
        for (var kill = 0; kill < 12; kill++)
        {
            var goal = Records() + 1 + random.Next(25);
            using var call = lab.Start("reproduce", "--profile=smoke");
            Lab.WaitUntil(() => Records() >= goal || call.HasExited);
            Thread.Sleep(random.Next(10));
        }

        using var clean = Lab.AfterSmoke();
        var finished = Records();

        Assert.Equal(
            clean.Files("artifacts/cache/steps").Length - finished,
            lab.Computes("reproduce", "--profile=smoke")
        );
        Assert.Equal(Lab.SmokeManifest, lab.Manifest("smoke"));
    }

    [Fact]
    public void Status_tells_when_published_files_are_a_mix_of_two_studies()
    {
        using var lab = Lab.AfterTiny();
        lab.Edit("runs: 2", "runs: 1");
        lab.Computes("--target=comparison");
        Assert.Matches(@"tables\s+1 of 1 steps to run", lab.Run("--target=Status").Output);

        // What a kill between two renames leaves: one file of the other study under this study's manifest.
        var other = File.ReadAllBytes(lab["artifacts/paper/results/comparison-means.parquet"]);
        lab.Edit("runs: 1", "runs: 2");
        Assert.Contains("is not from this study as it stands", lab.Run("--target=Status").Output);
        lab.Computes();
        File.WriteAllBytes(lab["artifacts/paper/results/comparison-means.parquet"], other);

        Assert.Contains("comparison-means.parquet was altered", lab.Run("--target=Status").Output);
    }

    [LinuxFact]
    public void Ctrl_C_and_SIGTERM_end_a_call_even_inside_a_step_that_ignores_them() =>
        Assert.All(["INT", "TERM"], signal =>
        {
            using var lab = new Lab(Lab.Tiny);
            lab.Write("hold", "");
            using var call = lab.Start();
            Lab.WaitUntil(() => lab.Entered().Length > 0);

            call.Signal(signal);

            var error = call.Wait().Exits(130).Error;
            Assert.Matches(@"Was running: .*comparison/f\d-n8-m3/gated \(.*\nInterrupted", error);
            Assert.Empty(lab.Files("artifacts/paper"));
            File.Delete(lab["hold"]);
            lab.Computes();
            Assert.Equal((0, Lab.TinyManifest), (lab.ComputedByStage()["instances"], lab.Manifest()));
        });

    [Fact]
    public void Damaged_entries_and_outputs_are_named_and_made_again()
    {
        using var lab = Lab.AfterTiny();
        string Object(string name) =>
            lab[$"artifacts/cache/objects/{Manifest.Read(lab["artifacts/paper"]).Files[name]}"];
        string[] Records(string step) =>
            [
                .. lab.Files("artifacts/cache/steps")
                    .Where(file => File.ReadAllText(file).Contains($"{step}\",", StringComparison.Ordinal)),
            ];
        string[] truncated =
        [
            Object("results/instances.parquet"),
            Records("RunAlgorithm")[0],
            lab["artifacts/paper/tables/gd.tex"],
        ];
        string[] altered =
        [
            Object("results/comparison-fronts.parquet"),
            Records("RunAlgorithm")[1],
            lab["artifacts/paper/results/comparison-runs.parquet"],
        ];
        string[] deleted =
        [
            Object("tables/igd.tex"),
            Records("MeasureClass")[0],
            lab["artifacts/paper/tables/spread.tex"],
        ];
        Array.ForEach(truncated, file => File.WriteAllBytes(file, File.ReadAllBytes(file)[..100]));
        Array.ForEach(altered, file =>
            File.WriteAllBytes(
                file,
                [.. File.ReadAllBytes(file).Select((value, index) => (byte)(value ^ (index == 200 ? 1 : 0)))]
            )
        );
        Array.ForEach(deleted, File.Delete);

        var notes = lab.Run().Exits(0).Error;

        Assert.All([.. truncated, .. altered, .. deleted], file => Assert.Contains(Path.GetFileName(file), notes));
        Assert.Equal(
            new()
            {
                ["instances"] = 1,
                ["comparison"] = 4,
                ["tables"] = 1,
            },
            lab.ComputedByStage()
        );
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
        lab.Run("--target=Verify").Exits(0);
    }

    [MountFact]
    public void A_full_or_read_only_disk_leaves_earlier_results_whole() =>
        Assert.All(
            [
                ("artifacts", "cat /dev/zero > artifacts/filler 2> /dev/null", "No space left"),
                (
                    "artifacts/paper",
                    "cat /dev/zero > artifacts/paper/filler 2> /dev/null; truncate -s -20K artifacts/paper/filler",
                    "No space left"
                ),
                ("artifacts", "mount -o remount,ro artifacts", "Read-only"),
            ],
            fault =>
            {
                using var lab = Lab.AfterTiny();
                lab.Edit("runs: 2", "runs: 3");
                var script = $"""
                    cp -r artifacts before && cp -r {fault.Item1} saved && mount -t tmpfs -o size=2m tmpfs {fault.Item1} && cp -r saved/. {fault.Item1} || exit 99
                    {fault.Item2}
                    dotnet "$0"; code=$?
                    diff -r -x filler before/paper artifacts/paper || exit 98
                    exit $code
                    """;

                var error = Command
                    .Run("unshare", ["--map-root-user", "--mount", "sh", "-c", script, lab.Program], lab.Folder)
                    .Exits(1)
                    .Error;

                Assert.Contains(fault.Item3, error);
                Assert.DoesNotContain("   at ", error);
            }
        );

    [Fact]
    public void A_second_call_says_who_it_waits_for_and_both_end_correctly()
    {
        using var lab = new Lab(Lab.Tiny);
        lab.Write("hold", "");
        using var first = lab.Start();
        Lab.WaitUntil(() => lab.Entered().Length > 0);
        var (notes, store) = (new List<string>(), new Store(lab["artifacts/cache"]));
        using var second = lab.Start();

        using (
            FolderLock.Take(
                store,
                note =>
                {
                    notes.Add(note);
                    File.Delete(lab["hold"]);
                },
                default
            )
        )
        {
            Assert.Contains($"Waiting for process {first.Id}", Assert.Single(notes));
        }

        first.Wait().Exits(0);
        Assert.Contains("Computed 0 steps", second.Wait().Exits(0).Output);
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
    }

    [Fact]
    public void A_step_that_throws_is_named_and_nothing_is_published_without_it()
    {
        using var lab = new Lab(Lab.Tiny);
        lab.Write("throw", "");

        var error = lab.Run("--threads=1").Exits(1).Error;

        Assert.Contains("step comparison/f3-n8-m3/gated", error);
        Assert.Contains(
            $"on instance f3-n8-m3-01 with seed {Rng.Derive(1, "run/f3-n8-m3-01/1")}: the fixture was told to throw",
            error
        );
        Assert.Empty(lab.Files("artifacts/paper"));
        File.Delete(lab["throw"]);
        lab.Computes();
        Assert.Equal((11, Lab.TinyManifest), (lab.ComputedByStage()["comparison"], lab.Manifest()));
    }

    [Fact]
    public void A_newer_format_is_refused_by_name()
    {
        using var lab = Lab.AfterTiny();
        const string Means = "artifacts/paper/results/comparison-means.parquet";
        var table = File.ReadAllBytes(lab[Means]);
        var version = table.AsSpan().IndexOf("kdma.format_version"u8) + "kdma.format_version".Length + 2;
        table[version] = (byte)'7';
        File.WriteAllBytes(lab[Means], table);
        Assert.Contains("comparison-means.parquet has format version 7", lab.Run("--from-results").Exits(2).Error);

        lab.Edit("\"formatVersion\": 1", "\"formatVersion\": 7", "artifacts/paper/manifest.json");
        Assert.Contains("manifest.json has format version 7", lab.Run().Exits(2).Error);
        Assert.Equal(table, File.ReadAllBytes(lab[Means]));
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class MountFactAttribute : FactAttribute
    {
        public MountFactAttribute() => Skip = CanUnshare() ? null : "needs a mount namespace of its own";

        private static bool CanUnshare() =>
            OperatingSystem.IsLinux()
            && Command.Exists("unshare")
            && Command.Run("unshare", ["--map-root-user", "--mount", "true"]).ExitCode == 0;
    }
}
