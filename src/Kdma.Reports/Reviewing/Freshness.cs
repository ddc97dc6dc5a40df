namespace Kdma.Reports;

/// <summary>One reason why a stage's published results may not be what the study would now compute.</summary>
internal sealed record StaleCause(string Stage, string Cause);

/// <summary>Whether the results under review belong to the study as it stands.</summary>
/// <param name="Causes">Why they may not.</param>
/// <param name="Caveat">What could not be checked, in whole sentences.</param>
internal sealed record Freshness(IReadOnlyList<StaleCause> Causes, string Caveat = "")
{
    private const int MostCauses = 12;

    public static Freshness Unquestioned { get; } = new([]);

    public bool IsStale => Causes.Count > 0;

    /// <summary>A GitHub alert, with a line per cause that names the stages it applies to.</summary>
    public string Warning()
    {
        var causes = Causes.Distinct().GroupBy(each => each.Cause, each => each.Stage).ToList();
        List<string> lines =
        [
            "[!WARNING]",
            "**The results are stale**, so this review may miss the change. Run `Reproduce`, then `Diff`.",
            "",
        ];
        foreach (var cause in causes.Take(MostCauses))
        {
            lines.Add($"- **{string.Join(", ", cause)}**: {Markdown.Escape(cause.Key)}");
        }

        if (causes.Count > MostCauses)
        {
            var rest = causes[MostCauses..];
            var stages = string.Join(", ", rest.SelectMany(cause => cause).Distinct());
            lines.Add($"- **{stages}**: {Numbers.Count(rest.Count, "more cause")}");
        }

        return string.Concat(lines.Select(line => $"> {line}".TrimEnd() + '\n'));
    }
}
