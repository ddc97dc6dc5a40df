using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>
/// Writes <c>claims.md</c>. Reads <see cref="ResultFiles.Claims"/>, and the means that <see cref="JudgeClaims"/> was
/// given.
/// </summary>
public sealed record WriteClaims : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        string[] parts =
        [
            $"# {FrontMatter.Title}\n",
            $"**{ClaimTables.Headline(results.Claims)}**\n",
            $"{Markdown.Escape(FrontMatter.Introduction(results))}\n",
            .. Outline.Verdicts(results).Tables.Select(table => Markdown.Render(table, level: 2)),
        ];
        context.WriteText("claims.md", string.Join('\n', parts));
    }
}
