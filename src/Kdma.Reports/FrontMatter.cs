namespace Kdma.Reports;

/// <summary>What the reports begin with.</summary>
internal static class FrontMatter
{
    public const string Title = "Does the KDMA paper hold?";

    public static string Introduction(Summaries results)
    {
        Scoreboard[] experiments = [results.Comparison, results.Ablation, results.Calibration];
        var board = experiments.FirstOrDefault(experiment => !experiment.IsEmpty);
        var extent = board is null ? "" : $", on {ClaimTables.Extent(board)}";
        return "A replication of Xu, Jiang, Li, Xing and Song, A Knowledge-driven Memetic Algorithm for the "
            + $"Energy-efficient Distributed Homogeneous Flow Shop Scheduling Problem (arXiv:2404.18953){extent}. "
            + ClaimTables.Caveat;
    }
}
