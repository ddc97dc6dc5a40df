using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The keys under <c>slurm:</c>.</summary>
internal static class SlurmSection
{
    private const int MostCpus = 4096;
    private const int MostTasks = 100_000;
    private const int MostAttempts = 10;
    private const int MostSeconds = 3600;

    public static SlurmSettings Read(Mapping slurm)
    {
        slurm.Allow(
            "partition",
            "account",
            "memory",
            "time",
            "cpus",
            "throttle",
            "tasks",
            "attempts",
            "latency",
            "poll"
        );
        var defaults = new SlurmSettings();
        return new SlurmSettings
        {
            Partition = slurm["partition"]?.AsText(),
            Account = slurm["account"]?.AsText(),
            Memory = slurm["memory"]?.AsText(),
            Time = slurm["time"]?.AsText() ?? defaults.Time,
            Cpus = slurm["cpus"]?.AsInt(1, MostCpus) ?? defaults.Cpus,
            Throttle = slurm["throttle"]?.AsInt(1, MostTasks) ?? defaults.Throttle,
            Tasks = slurm["tasks"]?.AsInt(1, MostTasks) ?? defaults.Tasks,
            Attempts = slurm["attempts"]?.AsInt(1, MostAttempts) ?? defaults.Attempts,
            Latency = Seconds(slurm["latency"], least: 0) ?? defaults.Latency,
            Poll = Seconds(slurm["poll"], least: 1) ?? defaults.Poll,
        };
    }

    private static TimeSpan? Seconds(Node? node, int least) =>
        node is null ? null : TimeSpan.FromSeconds(node.AsInt(least, MostSeconds));
}
