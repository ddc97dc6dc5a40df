using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>Tells a reviewer what a change did to a study's results.</summary>
public static class Review
{
    /// <summary>What a review says if nothing moved.</summary>
    public const string Unchanged = "No result, table or verdict changed.\n";

    private const string Instances = "results/instances.parquet";

    /// <summary>
    /// Markdown for a pull request: the parameters that changed, the verdicts that flipped, the means that moved and
    /// the files that differ.
    /// Each side maps paths within a profile's folder, such as <c>results/claims.parquet</c>, to their content.
    /// The committed files are enough: <c>manifest.json</c> speaks for the bulk results.
    /// </summary>
    /// <exception cref="BadInputException">A summary or a manifest is damaged.</exception>
    public static string Diff(IReadOnlyDictionary<string, byte[]> before, IReadOnlyDictionary<string, byte[]> after) =>
        Diff(before, after, sameValues: _ => false, Freshness.Unquestioned);

    /// <summary>The same, with what only the study's folder can tell.</summary>
    /// <param name="before">The files to compare with.</param>
    /// <param name="after">The files under review.</param>
    /// <param name="sameValues">Whether a file that both sides have is known to differ in its bytes alone.</param>
    /// <param name="freshness">Whether the files under review are current.</param>
    internal static string Diff(
        IReadOnlyDictionary<string, byte[]> before,
        IReadOnlyDictionary<string, byte[]> after,
        Func<string, bool> sameValues,
        Freshness freshness
    )
    {
        var files = ChangedFile.Between(before, after, sameValues);
        List<string> parts = freshness.IsStale ? [freshness.Warning()] : [];
        if (files.Length == 0)
        {
            var headline = freshness.IsStale ? "The published files are the same on both sides." : Unchanged.TrimEnd();
            parts.Add(Paragraph(headline, Markdown.Escape(freshness.Caveat)));
        }
        else
        {
            parts.AddRange(Describe(files, Read(before), Read(after), freshness));
        }

        return string.Join('\n', parts);
    }

    private static IEnumerable<string> Describe(
        ChangedFile[] files,
        Summaries before,
        Summaries after,
        Freshness freshness
    )
    {
        var claims = new ClaimChanges(before.Claims, after.Claims);
        var verdicts = claims.ToTable();
        Table MovedMeans(string title, string file) => Changes.Means(title, before.Means(file), after.Means(file));
        Table[] tables =
        [
            ParameterChanges.ToTable(ParameterChanges.Between(before.Parameters, after.Parameters)),
            verdicts,
            Changes.Effects(before.MainEffects, after.MainEffects),
            MovedMeans("Ablation", ResultFiles.AblationMeans),
            MovedMeans("Comparison", ResultFiles.ComparisonMeans),
            Changes.Readings(before.Sensitivity, after.Sensitivity),
        ];

        var instancesChanged = files.Any(file => file is { Name: Instances, Remark: null });
        yield return Paragraph(
            Headline(files, flipped: verdicts.Rows.Count()),
            claims.Describe(),
            instancesChanged ? "The instances changed too, so the means may not compare like with like." : "",
            UnrecordedParameters(before, after),
            Markdown.Escape(freshness.Caveat)
        );

        foreach (var table in tables.Where(table => table.Rows.Any()))
        {
            yield return Markdown.Render(table, level: 3);
        }

        yield return $"<details><summary>Files</summary>\n\n{string.Concat(files.Select(ListItem))}\n</details>\n";
    }

    private static string Headline(ChangedFile[] files, int flipped)
    {
        var verdicts = flipped == 0 ? "no verdict" : Numbers.Count(flipped, "verdict");
        var headline = $"**{Numbers.Count(files.Length, "file")} changed, and {verdicts}.**";
        if (files.All(file => file.Remark == ChangedFile.SameValues))
        {
            return $"{headline} Only bytes changed: every file has the {ChangedFile.SameValues}.";
        }

        static string Tally(string remark, int count) =>
            remark == ChangedFile.SameValues ? $"{count} with the {remark}" : $"{count} {remark}";

        var remarks = files.Select(file => file.Remark).OfType<string>();
        var tallies = remarks.CountBy(remark => remark).Select(count => Tally(count.Key, count.Value)).ToArray();
        return tallies.Length == 0 ? headline : $"{headline} Of the files: {string.Join(", ", tallies)}.";
    }

    private static string UnrecordedParameters(Summaries before, Summaries after) =>
        (before.Parameters, after.Parameters) switch
        {
            ([], [_, ..]) => "The earlier results do not record their parameters, so changed ones cannot be named.",
            ([_, ..], []) => "These results do not record their parameters, so changed ones cannot be named.",
            _ => "",
        };

    private static string Paragraph(params string[] sentences) =>
        string.Join(' ', sentences.Where(sentence => sentence != "")) + '\n';

    private static string ListItem(ChangedFile file)
    {
        var remark = file.Remark is null ? "" : $" ({file.Remark})";
        return $"- {Markdown.Escape(file.Name)}{remark}\n";
    }

    private static Summaries Read(IReadOnlyDictionary<string, byte[]> files) => new(name => Input(files, name));

    private static StepInput? Input(IReadOnlyDictionary<string, byte[]> files, string name) =>
        files.TryGetValue(name, out var content) ? new StepInput(name, () => new MemoryStream(content)) : null;
}
