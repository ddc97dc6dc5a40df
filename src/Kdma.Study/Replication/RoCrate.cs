using System.Text.Json;
using System.Text.Json.Nodes;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The RO-Crate 1.1 description of the package's payload.</summary>
internal static class RoCrate
{
    public const string FileName = "ro-crate-metadata.json";
    private const string Licence = "https://spdx.org/licenses/MIT", Paper = "https://arxiv.org/abs/2404.18953";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static Blob Describe(IReadOnlyList<Blob> files, Source source, string profile)
    {
        var licence = source.IsKdma || source.Files.All(file => file.Name != "LICENSE") ? Licence : "LICENSE";
        JsonNode[] graph =
        [
            Entity(FileName, "CreativeWork", ("conformsTo", Link("https://w3id.org/ro/crate/1.1")), ("about", Link("./"))),
            Entity(
                "./",
                "Dataset",
                ("name", $"Kdma replication package ({profile})"),
                ("description", $"The declaration, results, tables and figures of a flow shop study. Source: {source.Provenance}."),
                ("datePublished", source.Date),
                ("license", Link(licence)),
                ("citation", Link(Paper)),
                ("mentions", Link("#reproduce")),
                ("hasPart", new JsonArray([.. files.Select(file => Link(Id(file)))]))),
            Entity(Licence, "CreativeWork", ("name", "MIT License")),
            Entity(Paper, "ScholarlyArticle", ("name", "A Knowledge-driven Memetic Algorithm for the Energy-efficient Distributed Homogeneous Flow Shop Scheduling Problem")),
            Entity("#kdma", "SoftwareApplication", ("name", "Kdma"), ("version", Release.Version), ("softwareRequirements", $".NET SDK {source.Sdk}")),
            Entity(
                "#reproduce", "CreateAction", ("name", $"Reproduce the profile {profile}"), ("instrument", Link("#kdma")), ("object", Link("pipeline.yaml")),
                ("result", new JsonArray([.. files.Where(file => file.Name.StartsWith("artifacts/", StringComparison.Ordinal)).Select(file => Link(Id(file)))]))),
            .. files.Select(file => Entity(Id(file), "File", ("name", file.Name), ("contentSize", $"{Bag.Size(file)}"), ("encodingFormat", MediaType(file.Name)))),
        ];
        var crate = new JsonObject { ["@context"] = "https://w3id.org/ro/crate/1.1/context", ["@graph"] = new JsonArray(graph) };
        return Blob.Of(FileName, JsonSerializer.SerializeToUtf8Bytes(crate, Indented));
    }

    private static string Id(Blob file) => string.Join('/', file.Name.Split('/').Select(Uri.EscapeDataString));

    private static JsonObject Link(string id) => new() { ["@id"] = id };

    private static JsonObject Entity(string id, string type, params (string Name, JsonNode? Value)[] properties) =>
        new([new("@id", id), new("@type", type), .. properties.Where(each => each.Value is not null).Select(each => KeyValuePair.Create(each.Name, each.Value))]);

    private static string? MediaType(string name) => Path.GetExtension(name) switch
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
