using System.Runtime.InteropServices;

namespace Kdma.Pipeline;

/// <summary>The environment variables that Slurm's commands must not see, and those that a worker must.</summary>
internal static class SlurmEnvironment
{
    // These would make sbatch block, or part a task from its log. All other SBATCH_* are the site's or the user's say.
    private static readonly string[] Disturbing =
    [
        "SBATCH_WAIT",
        "SBATCH_ERROR",
        "SBATCH_INPUT",
        "SBATCH_DEBUG",
        "SLURM_EXIT_ERROR",
    ];

    // By name and not all of DOTNET_*, since the script is stored where others may read it.
    private static readonly string[] RuntimePrefixes =
    [
        "DOTNET_ROOT",
        "DOTNET_ROLL_FORWARD",
        "DOTNET_SYSTEM_GLOBALIZATION_",
        "DOTNET_GC",
        "DOTNET_gc",
        "DOTNET_Enable",
        "DOTNET_BUNDLE_",
        "DOTNET_ICU_",
        "DOTNET_OPENSSL_",
        "CLR_ICU_",
        "CLR_OPENSSL_",
        "LD_LIBRARY_PATH",
    ];

    /// <summary>Makes an environment fit for sbatch, squeue and scancel.</summary>
    public static void Adjust(IDictionary<string, string?> environment)
    {
        foreach (var name in environment.Keys.Where(IsUnwanted).ToList())
        {
            environment.Remove(name);
        }

        // squeue and scancel must look where sbatch submits.
        if (environment.TryGetValue("SBATCH_CLUSTERS", out var clusters) && !string.IsNullOrEmpty(clusters))
        {
            environment["SLURM_CLUSTERS"] = clusters;
        }
    }

    /// <summary>What a worker needs to start on this call's runtime, even if sbatch exports nothing.</summary>
    public static SortedDictionary<string, string> OfRuntime()
    {
        SortedDictionary<string, string> variables = new(StringComparer.Ordinal);
        foreach (var name in Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(ConcernsRuntime))
        {
            variables[name] = Environment.GetEnvironmentVariable(name) ?? "";
        }

        // An installed runtime is in ROOT/shared/Microsoft.NETCore.App/VERSION. A self-contained program needs no root.
        var shared = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent?.Parent;
        if (shared is { Name: "shared", Parent: { } root })
        {
            variables["DOTNET_ROOT"] = root.FullName;
        }

        return variables;
    }

    private static bool IsUnwanted(string name)
    {
        // Each of these filters the jobs or changes the output, but for the one that shows a whole federation.
        var isOption =
            name.StartsWith("SQUEUE_", StringComparison.Ordinal)
            || name.StartsWith("SCANCEL_", StringComparison.Ordinal);
        return (isOption && name != "SQUEUE_FEDERATION") || Disturbing.Contains(name);
    }

    private static bool ConcernsRuntime(string name)
    {
        var isShellName = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');
        return isShellName && RuntimePrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
    }
}
