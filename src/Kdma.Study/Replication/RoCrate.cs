using System.Text.Json;
using System.Text.Json.Nodes;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>The RO-Crate 1.1 description of the package's payload.</summary>
internal static class RoCrate
{
    public const string FileName = "ro-crate-metadata.json";

    private const string KdmaLicence = "https://spdx.org/licenses/MIT";
    private const string Paper = "https://arxiv.org/abs/2404.18953";
    private const string PaperTitle =
        "A Knowledge-driven Memetic Algorithm for the Energy-efficient Distributed Homogeneous Flow Shop Scheduling "
        + "Problem";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static Blob Describe(IReadOnlyList<Blob> files, StudySource source, string profile, Manuscript manuscript)
    {
        JsonNode[] cited = manuscript.IsThePapers ? [Entity(Paper, "ScholarlyArticle", ("name", PaperTitle))] : [];
        JsonNode[] graph =
        [
            Descriptor(),
            Study(files, source, profile, manuscript),
            .. People(manuscript.TitleBlock.Authors),
            Entity(KdmaLicence, "CreativeWork", ("name", "MIT License")),
            .. cited,
            Software(source),
            ReproduceAction(files, profile),
            .. files.Select(Part),
        ];
        var crate = new JsonObject
        {
            ["@context"] = "https://w3id.org/ro/crate/1.1/context",
            ["@graph"] = new JsonArray(graph),
        };
        return Blob.Of(FileName, JsonSerializer.SerializeToUtf8Bytes(crate, Indented));
    }

    private static JsonObject Descriptor() =>
        Entity(FileName, "CreativeWork", ("conformsTo", Link("https://w3id.org/ro/crate/1.1")), ("about", Link("./")));

    private static JsonObject Software(StudySource source) =>
        Entity(
            "#kdma",
            "SoftwareApplication",
            ("name", "Kdma"),
            ("version", Release.Version),
            ("license", Link(KdmaLicence)),
            ("softwareRequirements", $".NET SDK {source.Sdk}")
        );

    private static JsonObject ReproduceAction(IReadOnlyList<Blob> files, string profile)
    {
        var results = files.Where(file => file.Name.StartsWith("artifacts/", StringComparison.Ordinal));
        return Entity(
            "#reproduce",
            "CreateAction",
            ("name", $"Reproduce the profile {profile}"),
            ("instrument", Link("#kdma")),
            ("object", Link(Archive.Declaration)),
            ("result", Links(results))
        );
    }

    // Only a study in Kdma's own source bears Kdma's licence.
    private static JsonObject Study(
        IReadOnlyList<Blob> files,
        StudySource source,
        string profile,
        Manuscript manuscript
    )
    {
        var (title, authors, _) = manuscript.TitleBlock;
        var isKdmaStudy = source.IsKdma && source.Terms.Licence is not null;
        var contents =
            $"A replication package: the declaration, results, tables and figures of the profile {profile}. "
            + $"Source: {source.Provenance}.";
        var description = string.Join(TitleBlock.ParagraphBreak, [.. manuscript.TitleBlock.Paragraphs(), contents]);
        JsonNode?[] people = [.. authors.Select((author, index) => Link(Id(author, index)))];
        return Entity(
            "./",
            "Dataset",
            ("name", title),
            ("description", description),
            ("author", people.Length == 0 ? null : new JsonArray(people)),
            ("datePublished", source.Date),
            ("license", Link(isKdmaStudy ? KdmaLicence : source.Terms.Licence)),
            ("citation", Link(manuscript.IsThePapers ? Paper : null)),
            ("subjectOf", Link(source.Terms.Citation)),
            ("mentions", Link("#reproduce")),
            ("hasPart", Links(files))
        );
    }

    /// <summary>The authors, and then the places where they work.</summary>
    private static IEnumerable<JsonObject> People(IReadOnlyList<Author> authors)
    {
        List<string> places = [.. authors.Select(author => author.Affiliation).OfType<string>().Distinct()];
        string PlaceId(string place) => $"#organisation-{places.IndexOf(place) + 1}";

        foreach (var (index, author) in authors.Index())
        {
            var affiliation = Link(author.Affiliation is { } place ? PlaceId(place) : null);
            yield return Entity(Id(author, index), "Person", ("name", author.Name), ("affiliation", affiliation));
        }

        foreach (var place in places)
        {
            yield return Entity(PlaceId(place), "Organization", ("name", place));
        }
    }

    private static string Id(Author author, int index) => author.Orcid ?? $"#author-{index + 1}";

    private static JsonObject Part(Blob file) =>
        Entity(
            Id(file),
            "File",
            ("name", file.Name),
            ("contentSize", $"{Bag.Size(file)}"),
            ("encodingFormat", MediaType(file.Name))
        );

    private static string Id(Blob file) => string.Join('/', file.Name.Split('/').Select(Uri.EscapeDataString));

    private static JsonObject? Link(string? id) => id is null ? null : new() { ["@id"] = id };

    private static JsonArray Links(IEnumerable<Blob> files) => new([.. files.Select(file => Link(Id(file)))]);

    /// <summary>Properties without a value are left out.</summary>
    private static JsonObject Entity(string id, string type, params (string Name, JsonNode? Value)[] properties)
    {
        var entity = new JsonObject { ["@id"] = id, ["@type"] = type };
        foreach (var (name, value) in properties.Where(property => property.Value is not null))
        {
            entity[name] = value;
        }

        return entity;
    }

    private static string? MediaType(string name) =>
        Path.GetExtension(name) switch
        {
            ".parquet" => "application/vnd.apache.parquet",
            ".json" => "application/json",
            ".yaml" or ".cff" => "application/yaml",
            ".pdf" => "application/pdf",
            ".tex" => "application/x-tex",
            ".svg" => "image/svg+xml",
            ".html" => "text/html",
            ".md" => "text/markdown",
            ".csv" => "text/csv",
            _ => null,
        };
}
