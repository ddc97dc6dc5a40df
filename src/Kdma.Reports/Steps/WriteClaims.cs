using System.Text.Json.Serialization;
using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>
/// Writes <c>claims.md</c>, under the title of the KDMA paper's study unless a study declares its own. Reads
/// <see cref="ResultFiles.Claims"/>, and the means that <see cref="JudgeClaims"/> was given.
/// </summary>
public sealed record WriteClaims : Computation
{
    [JsonInclude]
    internal TitleBlock TitleBlock { get; init; } = TitleBlock.OfThePaper;

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        var front = FrontMatter.Of(TitleBlock, results);
        string[] parts =
        [
            Markdown.Title(front.Title),
            Markdown.Paragraph(front.Byline),
            front.Headline == "" ? "" : $"**{front.Headline}**\n",
            .. front.Warnings.Select(warning => $"> {Markdown.Paragraph(warning)}"),
            .. front.Paragraphs.Select(Markdown.Paragraph),
            .. Outline.Verdicts(results).Tables.Select(table => Markdown.Render(table, level: 2)),
            results.Claims is [] ? HowToDeclare(results) : "",
        ];
        context.WriteText("claims.md", string.Join('\n', parts.Where(part => part != "")));
    }

    private static string HowToDeclare(Summaries results)
    {
        var rival = results.Comparison.Entrants.ElementAtOrDefault(1)?.Label ?? "RIVAL";
        return $$"""
            This study has no claims to judge. To declare one, add a statement and what would show it to
            `pipeline.yaml`, at the top level:

            ```yaml
            claims:
              - statement: What you claim, in words
                shown-by: { beats: [{{rival}}], indicators: [igd] }
            ```

            Besides `beats`, there are `lead-grows`, `matters-most`, `factor-order` and `best`.

            """;
    }
}
