namespace Kdma.Pipeline;

/// <summary>Where and how jobs run on a cluster. None of it is part of a key.</summary>
internal sealed record SlurmSettings
{
    public string? Partition { get; init; }

    public string? Account { get; init; }

    public string? Memory { get; init; }

    public string Time { get; init; } = "01:00:00";

    public int Cpus { get; init; } = 1;

    /// <summary>The most tasks that run at once.</summary>
    public int Throttle { get; init; } = 50;

    /// <summary>The most tasks in an array. Slurm's default limit is 1,001.</summary>
    public int Tasks { get; init; } = 200;

    /// <summary>How often missing steps are submitted before the call gives up.</summary>
    public int Attempts { get; init; } = 3;

    /// <summary>How long the file system may hide a new file. NFS caches a folder for up to 60 s by default.</summary>
    public TimeSpan Latency { get; init; } = TimeSpan.FromSeconds(90);

    /// <summary>The longest pause between two questions to the controller.</summary>
    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(60);
}
