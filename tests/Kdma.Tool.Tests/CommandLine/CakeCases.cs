using static Kdma.Tool.Tests.StudyCases;

namespace Kdma.Tool.Tests;

/// <summary>The Cake project's own flags, and those that ask either program about itself.</summary>
internal static class CakeCases
{
    public static FlagCase[] All => [OnStudy("cake", "--target=comparison", trial =>
            {
                trial.Run("--profile=smoke");
                Assert.True(trial.Desk.Has("artifacts/smoke/results/comparison-runs.parquet"));
                Assert.False(trial.Desk.Has("artifacts/smoke/tables"));
            }), OnStudy("cake", "-t Status -t Verify -t Archive -t Prune", trial => Assert.Matches(@"(?s)up to date.*Verified.*replication\.zip.*Removed", trial.Run().Output)), OnStudy("cake", "--target=Speed --only=runs,study", trial =>
            {
                TinyStudy.StandInForBenchmarks(trial.Desk);
                Assert.Matches("started run .*Kdma.Speed.* -- runs study", trial.Run().Output);
            }) with { NeedsUnix = true }, Lists("--tree", @"(?s)tables.*─comparison.*─instances"), Lists("--description", "Prune +Drops cache entries"), Lists("--dryrun", "(?s)instances.*comparison.*tables.*This was a dry run"), .. from program in new[] { "kdma", "cake" } from flag in new[] { "--help", "-h", "-?" } select new FlagCase(program, flag, trial => Assert.Contains("Usage:", trial.Run().Output)), .. from program in new[] { "kdma", "cake" } select new FlagCase(program, "--version", trial => Assert.Matches(@"^\d+\.\d+\.\d+", trial.Run().Output))];

    private static FlagCase Lists(string flag, string listing) => new("cake", flag, trial =>
        {
            trial.Desk.Write("pipeline.yaml", TinyStudy.Declaration);
            Assert.Matches(listing, trial.Run().Output);
            Assert.False(trial.Desk.Has("artifacts"));
        });
}
