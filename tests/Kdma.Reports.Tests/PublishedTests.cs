namespace Kdma.Reports.Tests;

/// <summary>The full-size study, from the summaries committed in artifacts/paper.</summary>
public class PublishedTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "artifacts", "paper");

    // The statistics and verdicts are computed again from the means.
    private static readonly Files Study = new Files()
        .With(ResultFiles.Summaries.Where(IsCommitted).Select(name => KeyValuePair.Create(name, Committed(name))))
        .Judged()
        .Then(new WriteTables(), new WriteClaims());

    public static TheoryData<string> Tables => [.. Study.Names(".tex").Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Tables))]
    public Task Table(string name) => Verify(Study.Text($"tables/{name}.tex"), "tex").UseFileName($"Published.{name}");

    [Fact]
    public void The_committed_statistics_verdicts_and_tables_follow_from_the_committed_means() =>
        Assert.All(Study, file =>
            Assert.True(
                Committed(file.Key).SequenceEqual(file.Value),
                $"{file.Key} is stale; run Reproduce with --from-results"
            )
        );

    [Fact]
    public void The_committed_means_are_those_of_the_whole_study()
    {
        Scoreboard[] experiments = [Study.Summaries.Calibration, Study.Summaries.Ablation, Study.Summaries.Comparison];

        Assert.All(experiments, board => Assert.Equal((450, 10), (board.Instances.Count, board.Instances[0].Runs)));
    }

    // A study writes only the results that it has a use for, such as the times of timed runs.
    private static bool IsCommitted(string name) => File.Exists(Path.Combine(Folder, name));

    private static byte[] Committed(string name) => File.ReadAllBytes(Path.Combine(Folder, name));
}
