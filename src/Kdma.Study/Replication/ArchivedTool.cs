using System.Text.Json;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The copy of Kdma that somebody else's study carries, because Kdma is on no feed.</summary>
/// <param name="Home">The folder that the tool runs from.</param>
internal sealed record ArchivedTool(string Home, IReadOnlyList<ToolLibrary> Libraries)
{
    public const string Notices = "THIRD-PARTY-NOTICES.md";

    private const string Dependencies = "kdma.deps.json";
    private const string RuntimeConfiguration = "kdma.runtimeconfig.json";
    private const string Licences = "licences";

    /// <summary>Its folder in the package. The version keeps it apart from a clone named <c>kdma</c>.</summary>
    public static string Folder => $"kdma-{Release.Version}";

    public static string Feed => $"{Folder}/packages";

    /// <summary>Adds the package's feed to whichever feeds the reviewer has.</summary>
    public static Blob NuGetConfig =>
        Archive.Text(
            "nuget.config",
            $"""
            <?xml version="1.0" encoding="utf-8"?>
            <configuration>
              <packageSources>
                <add key="archived-kdma" value="{Feed}" />
              </packageSources>
            </configuration>

            """.ReplaceLineEndings("\n")
        );

    /// <summary>The tool in a folder. Null if there is none, or only one that is built for a single platform.</summary>
    public static ArchivedTool? In(string home)
    {
        var path = Path.Combine(home, Dependencies);
        if (!File.Exists(path))
        {
            return null;
        }

        using var document = JsonDocument.Parse(File.ReadAllText(path));
        var target = document.RootElement.GetProperty("runtimeTarget").GetProperty("name").GetString()!;

        // A platform's name follows the framework's, as in ".NETCoreApp,Version=v10.0/win-x64".
        if (target.Contains('/'))
        {
            return null;
        }

        var libraries = document.RootElement.GetProperty("targets").GetProperty(target).EnumerateObject();
        return new ArchivedTool(home, [.. libraries.Select(ToolLibrary.Read)]);
    }

    public static bool HasOwnNuGetConfig(StudySource source) =>
        source.Files.Any(file =>
            Path.GetFileName(file.Name).Equals(NuGetConfig.Name, StringComparison.OrdinalIgnoreCase)
            && file.Hash != NuGetConfig.Hash
        );

    /// <summary>The program with its terms and, if the study has projects, what they restore Kdma from.</summary>
    public IEnumerable<Blob> Files(StudySource source)
    {
        var licences = Directory
            .GetFiles(Path.Combine(Home, Licences), "*", SearchOption.AllDirectories)
            .Select(path => StudyInputs.NameIn(Home, path));
        string[] names =
        [
            Dependencies,
            RuntimeConfiguration,
            "LICENSE",
            Notices,
            .. licences,
            .. Libraries.SelectMany(library => library.Files),
        ];
        List<Blob> files = [.. names.Select(name => new Blob($"{Folder}/{name}", Read(name)))];
        files.Add(Archive.Text($"{Folder}/{Terms.CitationFile}", Release.Text(Terms.CitationFile)));
        if (source.Files.Any(file => AlgorithmProject.IsProjectFile(file.Name)))
        {
            var packages = Libraries.Where(library => library.IsKdmaLibrary).Select(Package);
            files.AddRange(packages.Select(package => new Blob($"{Feed}/{package.Name}", package)));
            if (!HasOwnNuGetConfig(source))
            {
                files.Add(NuGetConfig);
            }
        }

        return files;
    }

    private Blob Package(ToolLibrary library) =>
        LibraryPackage.Write(library, library.Files.Select(Read), Read("LICENSE"));

    private Blob Read(string name) =>
        Blob.OfFile(name, Path.Combine(Home, name))
        ?? throw new PipelineException($"{name} is missing from {Home}; install or build Kdma again");
}
