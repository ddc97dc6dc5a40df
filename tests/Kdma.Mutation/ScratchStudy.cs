using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Kdma.Mutation;

/// <summary>A copy of the tool, and a small study with every stage and every kind of algorithm.</summary>
internal sealed partial class ScratchStudy : IDisposable
{
    private const string Profile = "mutation";

    private const string Profiles = $$"""
        profiles:
          {{Profile}}:
            evaluations: 600
            runs: 2
            published: { population: 20 }
            algorithms:
              - { name: kdma }
              - { name: nsga2 }
              - { name: moead, neighbours: 5 }
              - { name: wasfga }
              - { name: greedy }
              - { name: walk, assembly: bin/Example.dll, type: Example.ParetoWalk }
              - { name: plus, assembly: bin/Example.dll, type: Example.KdmaPlus }
              - { name: program, command: [cat, answer.json] }
              - { name: imported, import: imported.csv }
            stages:
              instances: { factories: [3], jobs: [12], machines: [3], per-class: 1, files: shop.json }
              sensitivity:
                runs: 1
                readings:
                  - name: other
                    tested: { counting: moves, local-search: children }
                    model: { idle-window: machine }
              convergence: { per-class: 1, runs: 1, shares: [0.5, 1] }
              public-benchmark: { factories: [2], jobs: [20], per-class: 1, evaluations: 2000 }
        """;

    private const string RealShop = """
        {
          "factories": 2,
          "processingTimes": [
            [4, 7], [9, 2], [3, 8], [6, 6], [2, 9], [8, 3], [5, 1], [7, 4], [1, 5], [9, 8], [3, 2], [6, 9]
          ],
          "releaseTimes": [0, 0, 3, 0, 8, 0, 12, 0, 0, 5, 0, 20],
          "dueDates": [20, 30, 25, 40, 35, 15, 45, 30, 10, 50, 20, 45],
          "families": [1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2],
          "setupTimes": [[0, 2], [3, 0]],
          "gridEmission": [0.6, 0.2, 0.4],
          "gridStep": 8
        }
        """;

    private const string Answer = """{"front": [{"factories": [[1, 2, 3, 4, 5], [6, 7, 8, 9, 10, 11, 12]]}]}""";

    private const string Imported = """
        instance,run,schedule
        f3-n12-m3-01,1,12 11 10 9|8 7 6 5|4 3 2 1
        f3-n12-m3-01,2,1 4 7 10|2 5 8 11|3 6 9 12
        shop,1,12 11 10 9 8 7|6 5 4 3 2 1
        shop,2,1 3 5 7 9 11|2 4 6 8 10 12
        """;

    // An edit may make a loop endless. These are several times what the study needs.
    private const string MostHeapBytes = "0x40000000";
    private static readonly TimeSpan MostProcessorTime = TimeSpan.FromSeconds(12);
    private static readonly TimeSpan MostWallTime = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.5);

    private readonly string folder = Directory.CreateTempSubdirectory("kdma-mutation-").FullName;

    public ScratchStudy()
    {
        Checkout.CopyFolder(Checkout.Built("src/Kdma.Cli", "bin"), Binaries);
        File.Copy(Path.Combine(Checkout.Built("docs/example", "bin"), "Example.dll"), PathOf("bin/Example.dll"));
        var declaration = File.ReadAllText("pipeline.yaml").Split("\nprofiles:")[0];
        File.WriteAllText(PathOf("pipeline.yaml"), $"{declaration}\n{Profiles}\n");
        File.WriteAllText(PathOf("shop.json"), RealShop);
        File.WriteAllText(PathOf("answer.json"), Answer);
        File.WriteAllText(PathOf("imported.csv"), Imported);
    }

    public string Binaries => PathOf("bin");

    /// <summary>What the last call wrote to standard error.</summary>
    public string LastErrors { get; private set; } = "";

    private string Artifacts => PathOf("artifacts");

    private string KeptCache => PathOf("kept");

    /// <summary>Computes every step, as there is no cache.</summary>
    public StudyOutcome Forced(IEnumerable<string> targets)
    {
        RemoveArtifacts();
        return Reproduce(targets);
    }

    /// <summary>Keeps the cache of the last call, for each <see cref="Cached"/> to start from.</summary>
    public void KeepCache() => Checkout.CopyFolder(Path.Combine(Artifacts, "cache"), KeptCache);

    public StudyOutcome Cached(IEnumerable<string> targets)
    {
        RemoveArtifacts();
        Checkout.CopyFolder(KeptCache, Path.Combine(Artifacts, "cache"));
        return Reproduce(targets);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [GeneratedRegex(@"Computed (\d+) step")]
    private static partial Regex StepsComputed();

    private static bool IsEndless(Process process, Stopwatch clock)
    {
        try
        {
            process.Refresh();
            return process.TotalProcessorTime > MostProcessorTime || clock.Elapsed > MostWallTime;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It ended a moment ago.
            return false;
        }
    }

    private string PathOf(string name) => Path.GetFullPath(name, folder);

    private void RemoveArtifacts() => Directory.CreateDirectory(Artifacts).Delete(recursive: true);

    private StudyOutcome Reproduce(IEnumerable<string> targets)
    {
        var computed = 0;
        foreach (var target in targets)
        {
            if (Call(target) is not { } output)
            {
                return StudyOutcome.Failed;
            }

            computed += int.Parse(StepsComputed().Match(output).Groups[1].Value, CultureInfo.InvariantCulture);
        }

        return StudyOutcome.Read(Artifacts, Profile, computed);
    }

    /// <summary>Standard output, or null if the call fails or does not end.</summary>
    private string? Call(string target)
    {
        string[] arguments = [Path.Combine(Binaries, Checkout.Tool), "reproduce", target, $"--profile={Profile}"];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = MostHeapBytes },
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(PollInterval))
        {
            if (IsEndless(process, clock))
            {
                process.Kill(entireProcessTree: true);
            }
        }

        LastErrors = errors.Result;
        return process.ExitCode == 0 ? output.Result : null;
    }
}
