using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>What <c>kdma init</c> starts a study with.</summary>
internal enum Template
{
    /// <summary>The study of the KDMA paper.</summary>
    Paper,

    /// <summary>A study of one's own algorithm, with a project for it.</summary>
    Own,
}

/// <summary>The files of a new study, by their paths from its folder.</summary>
internal static class Templates
{
    public const string ProjectName = "Mine";

    private const string SchemaName = "pipeline.schema.json";

    // Kdma is on no feed, so the project compiles against copies of the tool's own libraries.
    private static readonly string[] Libraries =
    [
        "Kdma.Scheduling.dll",
        "Kdma.Scheduling.xml",
        "Kdma.Search.dll",
        "Kdma.Search.xml",
        "LICENSE",
    ];

    public static Blob Schema() => Archive.Text(SchemaName, Release.Text(SchemaName));

    public static Blob Declaration(Template template)
    {
        var text = Release.Text(template == Template.Own ? "own.yaml" : "pipeline.yaml");

        // In Kdma's repository the schema lies elsewhere.
        var schemaBeside = text.Replace(
            $"$schema=docs/{SchemaName}",
            $"$schema={SchemaName}",
            StringComparison.Ordinal
        );
        return Archive.Text(Archive.Declaration, schemaBeside);
    }

    public static Blob[] Project()
    {
        var algorithm = Release
            .Text("KdmaPlus.cs")
            .Replace("namespace Example;", $"namespace {ProjectName};", StringComparison.Ordinal);
        return
        [
            Archive.Text($"{ProjectName}/{ProjectName}.csproj", Release.Text("project.xml")),
            Archive.Text($"{ProjectName}/KdmaPlus.cs", algorithm),
            .. Libraries.Select(Library),
        ];
    }

    private static Blob Library(string name) =>
        Blob.OfFile($"{ProjectName}/kdma/{name}", Path.Combine(AppContext.BaseDirectory, name))
        ?? throw new PipelineException($"{name} is missing from {AppContext.BaseDirectory}; install Kdma again");
}
