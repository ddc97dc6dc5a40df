using System.Diagnostics;
using System.Text.Json;

namespace Kdma.Speed;

/// <summary>The built Cake project as a process, on the repository's pipeline.yaml, in a scratch folder.</summary>
internal static class WholeStudy
{
    private const int PapersRuns = 103_500;

    // The paper's classes at a tiny budget, once as they are and once with ten times the instances or the runs.
    private const string Profiles = """
        profiles:
          threads: { stages: { instances: { factories: [4] } } }
          tiny: { evaluations: 20 }
          tiny-instances: { evaluations: 20, stages: { instances: { per-class: 100 } } }
          tiny-runs: { evaluations: 20, runs: 100, stages: { sensitivity: { runs: 50 } } }
          wide: { stages: { instances: { jobs: [10, 20, 30, 40, 50, 60, 70, 80, 90, 100], machines: [2, 3, 4, 5, 6, 7, 8, 9, 10] } } }
        """;

    private static string Configuration => new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    public static void Report(IReadOnlyList<PagmoSeconds>? pagmo) =>
        InScratch(folder =>
        {
            var cold = Call(folder, "paper");
            var peer = pagmo is null
                ? ""
                : $"1/{WholeRuns.GeometricMean(pagmo.Select(each => each.Nsga2)) * PapersRuns / Environment.ProcessorCount / cold.Seconds:0} of pagmo's time";
            Console.WriteLine("| Reproduce | seconds | peak MB | |\n|---|--:|--:|---|");
            Console.WriteLine($"| from an empty cache | {cold.Seconds:0} | {cold.Megabytes} | {peer} |");
            var cached = Enumerable
                .Range(0, 5)
                .Select(_ => Call(folder, "paper"))
                .OrderBy(call => call.Seconds)
                .ElementAt(2);
            Console.WriteLine($"| fully cached, median of five | {cached.Seconds:0.00} | {cached.Megabytes} | |");
            var alone = Call(folder, "paper", "--threads=1", "--artifacts=one-thread");
            Console.WriteLine(
                $"| from an empty cache, on one thread | {alone.Seconds:0} | {alone.Megabytes} | {alone.Seconds / cold.Seconds:0.00}× as long |"
            );
        });

    /// <summary>The tool is the one that is built with the Cake project, and the same as an installed one.</summary>
    public static void ReportCakeCall() =>
        InScratch(folder =>
        {
            double MedianSeconds(params string[] command)
            {
                string[] arguments = [.. command, "--profile=smoke", $"--artifacts={folder}"];
                double Once(int _)
                {
                    var clock = Stopwatch.StartNew();
                    using var process = Process.Start(
                        new ProcessStartInfo("dotnet", arguments)
                        {
                            RedirectStandardOutput = true,
                            RedirectStandardError = true,
                        }
                    )!;
                    process.BeginOutputReadLine();
                    var errors = process.StandardError.ReadToEnd();
                    process.WaitForExit();
                    return process.ExitCode == 0
                        ? clock.Elapsed.TotalSeconds
                        : throw new InvalidOperationException(errors);
                }

                Once(0);
                return Enumerable.Range(0, 5).Select(Once).Order().ElementAt(2);
            }

            var cake = MedianSeconds("cake", "--target=Reproduce");
            var tool = MedianSeconds("src/Kdma.Cli/bin/Release/net10.0/kdma.dll", "reproduce");
            Console.WriteLine(
                $"A cached smoke call takes {cake:0.00} s through dotnet cake and {tool:0.00} s with the tool: {cake / tool:0.0}×."
            );
        });

    public static void ReportThreads() =>
        InScratch(folder =>
        {
            var (one, two) = (
                Call(folder, "threads", "--target=calibration", "--threads=1"),
                Call(folder, "threads", "--target=calibration", "--threads=2", "--force")
            );
            Console.WriteLine(
                $"14,400 calibration runs take {one.Seconds:0.0} s on one thread and {two.Seconds:0.0} s on two: {one.Seconds / two.Seconds:0.00}×."
            );
        });

    public static void ReportScale() =>
        InScratch(folder =>
        {
            var plan = Call(folder, "wide", "--target=Status");
            Console.WriteLine(
                $"Planning 450 classes and 1,035,000 runs takes {plan.Seconds:0.0} s and {plan.Megabytes} MB.\n"
            );
            Console.WriteLine(
                "| 20 evaluations a run | seconds | of them statistics to report | peak MB |\n|---|--:|--:|--:|"
            );
            foreach (
                var (profile, title) in new[]
                {
                    ("tiny", "the paper's size"),
                    ("tiny-runs", "ten times the runs"),
                    ("tiny-instances", "ten times the instances"),
                }
            )
            {
                var call = Call(folder, profile, $"--artifacts={profile}");
                using var last = JsonDocument.Parse(
                    File.ReadAllText(Path.Combine(folder, profile, profile, "last-run.json"))
                );
                var derived = last
                    .RootElement.GetProperty("stages")
                    .EnumerateArray()
                    .SkipWhile(stage => stage.GetProperty("stage").GetString() != "statistics")
                    .Sum(stage => stage.GetProperty("seconds").GetDouble());
                Console.WriteLine($"| {title} | {call.Seconds:0} | {derived:0.0} | {call.Megabytes} |");
            }
        });

    private static void InScratch(Action<string> measure)
    {
        var folder = Directory.CreateTempSubdirectory("kdma-speed-");
        try
        {
            File.WriteAllText(
                Path.Combine(folder.FullName, "pipeline.yaml"),
                File.ReadAllText("pipeline.yaml").Split("\nprofiles:")[0] + "\n" + Profiles
            );
            measure(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (double Seconds, long Megabytes) Call(string folder, string profile, params string[] arguments)
    {
        var dll = Path.GetFullPath(Path.Combine("build", "bin", Configuration, "net10.0", "Build.dll"));
        var start = new ProcessStartInfo("dotnet", [dll, $"--profile={profile}", .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        var errors = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(100))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak >> 20)
            : throw new InvalidOperationException(errors.Result);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended a moment ago.
            return 0;
        }
    }
}
