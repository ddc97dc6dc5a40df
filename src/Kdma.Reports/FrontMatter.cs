namespace Kdma.Reports;

/// <summary>What the reports begin with, as plain text. A part that a study lacks is empty.</summary>
/// <param name="Title">The study's title.</param>
/// <param name="Byline">Its authors.</param>
/// <param name="Headline">Its verdicts.</param>
/// <param name="Paragraphs">Its description and its extent.</param>
/// <param name="Warnings">What a reader must know before trusting a number or a verdict.</param>
internal sealed record FrontMatter(
    string Title,
    string Byline,
    string Headline,
    IReadOnlyList<string> Paragraphs,
    IReadOnlyList<string> Warnings
)
{
    public static FrontMatter Of(TitleBlock titleBlock, Summaries results)
    {
        Scoreboard[] experiments = [results.Comparison, results.Ablation, results.Calibration];
        var board = experiments.FirstOrDefault(experiment => !experiment.IsEmpty);
        string[] extent = board is null ? [] : [$"The results rest on {ClaimTables.Extent(board)}."];
        return new FrontMatter(
            titleBlock.Title,
            titleBlock.Byline(),
            ClaimSummary.Headline(results.Claims),
            [.. titleBlock.Paragraphs(), .. extent],
            [.. ClaimSummary.Limits(results), .. Caveats.Of(results)]
        );
    }
}
