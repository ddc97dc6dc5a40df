using System.Text.RegularExpressions;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>The keys <c>title</c>, <c>authors</c> and <c>description</c>.</summary>
internal static partial class TitleSection
{
    public static IReadOnlyList<string> AuthorKeys { get; } = ["name", "affiliation", "orcid"];

    /// <summary>Text on one line, however the file breaks it.</summary>
    public static string Line(Node node)
    {
        var line = Collapsed(node.AsText());
        return line == "" ? throw node.Error($"'{node.Key}' is empty") : line;
    }

    /// <summary>Paragraphs of one line each, with a blank line between them.</summary>
    public static string Paragraphs(Node node)
    {
        var paragraphs = BlankLine().Split(node.AsText()).Select(Collapsed).Where(paragraph => paragraph != "");
        return string.Join(TitleBlock.ParagraphBreak, paragraphs);
    }

    public static List<Author> Authors(Node? list)
    {
        List<Author> authors = [];
        foreach (var item in list?.AsList() ?? [])
        {
            var author = ReadAuthor(item);
            if (author.Orcid is not null && authors.Find(each => each.Orcid == author.Orcid) is { } other)
            {
                throw item.Error($"{author.Name} has the same ORCID as {other.Name}");
            }

            authors.Add(author);
        }

        return authors;
    }

    private static Author ReadAuthor(Node item)
    {
        if (item is Scalar)
        {
            return new Author(Line(item));
        }

        var entry = item.AsMapping().Allow(AuthorKeys);
        var affiliation = entry["affiliation"] is { } place ? Line(place) : null;
        var orcid = entry["orcid"] is { } id ? ReadOrcid(id) : null;
        return new Author(Line(entry.Required("name")), affiliation, orcid);
    }

    private static string ReadOrcid(Node node)
    {
        var match = Orcid().Match(node.AsText());
        if (!match.Success)
        {
            throw node.Error(
                "'orcid' must be four groups of four, as in 0000-0000-0000-000X, "
                    + $"but is '{Spelling.Shorten(node.AsText())}'"
            );
        }

        return $"https://orcid.org/{match.Groups["id"].Value}";
    }

    private static string Collapsed(string text) => WhiteSpace().Replace(text, " ").Trim();

    // Not \s, as a no-break space is there on purpose.
    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex WhiteSpace();

    [GeneratedRegex(@"\n[ \t\r]*\n")]
    private static partial Regex BlankLine();

    [GeneratedRegex(@"^(https://orcid\.org/)?(?<id>([0-9]{4}-){3}[0-9]{3}[0-9X])$")]
    private static partial Regex Orcid();
}
