namespace Kdma.Reports;

/// <summary>A study's title, who wrote it and what it is.</summary>
/// <param name="Title">One line.</param>
/// <param name="Authors">In their order.</param>
/// <param name="Description">Paragraphs with <see cref="ParagraphBreak"/> between them, or empty.</param>
internal sealed record TitleBlock(string Title, IReadOnlyList<Author> Authors, string Description)
{
    public const string ParagraphBreak = "\n\n";

    public static TitleBlock OfThePaper { get; } = new(PaperStudy.Shipped.Title, [], PaperStudy.Shipped.Description);

    public string[] Paragraphs() => Description.Split(ParagraphBreak, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The authors with their affiliations, or empty.</summary>
    public string Byline()
    {
        string[] names = [.. Authors.Select(author => author.WithAffiliation())];

        // A name may be written family name first.
        var separator = names.Any(name => name.Contains(',', StringComparison.Ordinal)) ? "; " : ", ";
        return string.Join(separator, names);
    }
}

/// <summary>One of a study's authors.</summary>
/// <param name="Name">As it is printed.</param>
/// <param name="Affiliation">Where they work.</param>
/// <param name="Orcid">The address of their ORCID record.</param>
internal sealed record Author(string Name, string? Affiliation = null, string? Orcid = null)
{
    public string WithAffiliation() => Affiliation is null ? Name : $"{Name} ({Affiliation})";
}
