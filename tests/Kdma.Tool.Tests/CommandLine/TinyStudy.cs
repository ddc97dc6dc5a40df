namespace Kdma.Tool.Tests;

/// <summary>A study that costs little more than starting a process, with the profiles that the docs name.</summary>
internal static class TinyStudy
{
    public const string Declaration = """
        evaluations: 50
        runs: 2
        published: { population: 10 }
        algorithms: [{ name: kdma }, { name: nsga2 }]
        stages:
          instances: { factories: [2], jobs: [6], machines: [2], per-class: 2 }
          comparison: { needs: [instances] }
          tables: { needs: [comparison] }
          solver-comparison: { needs: [instances], variants: [{ name: greedy }] }
          public-benchmark: { factories: [2], jobs: [20], per-class: 1 }
        profiles:
          quick: { evaluations: 30 }
          smoke: { evaluations: 20 }

        """;

    private static readonly Lazy<Desk> Finished = new(() =>
    {
        var desk = new Desk();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => desk.Dispose();
        desk.Write("pipeline.yaml", Declaration);
        desk.Run("kdma reproduce");
        desk.Run("kdma reproduce --profile quick");
        return desk;
    });

    /// <summary>Lays out the study, with the profiles paper and quick reproduced.</summary>
    public static void CopyTo(Desk desk) => desk.CopyFrom(Finished.Value["."]);

    /// <summary>Commits what is on the desk to the branch main.</summary>
    public static void Commit(Desk desk)
    {
        desk.Git("init --quiet --initial-branch=main");
        desk.Git("-c core.autocrlf=false add .");
        desk.Git("commit --quiet --message Results");
    }

    /// <summary>Speed starts the benchmarks with 'dotnet'. This one prints its arguments instead.</summary>
    public static void StandInForBenchmarks(Desk desk)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new PlatformNotSupportedException("The stand-in is a shell script.");
        }

        desk.HidePrograms();
        desk.Write("path/dotnet", "#!/bin/sh\necho \"started $*\"\n");
        File.SetUnixFileMode(desk["path/dotnet"], UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
