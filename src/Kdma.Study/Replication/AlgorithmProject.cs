using System.Xml;
using System.Xml.Linq;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>A project of the study's author that a reviewer can rebuild.</summary>
/// <param name="Name">The project file, relative to the study's folder.</param>
/// <param name="Configuration">The one whose output the study loads, or null if it loads a copy.</param>
internal sealed record AlgorithmProject(string Name, string? Configuration)
{
    public static bool IsProjectFile(string name) => Path.GetExtension(name) is ".csproj" or ".fsproj" or ".vbproj";

    /// <summary>The projects whose output the study loads. If that cannot be told, all that are not Kdma's.</summary>
    public static IReadOnlyList<AlgorithmProject> Find(IEnumerable<Blob> files, IEnumerable<string> inputs, bool isKdma)
    {
        var assemblies = inputs.Where(StudyInputs.IsBuilt).ToList();
        var all = files
            .Select(file => file.Name)
            .Where(IsProjectFile)
            .Select(name => new AlgorithmProject(name, ConfigurationOf(name, assemblies)))
            .ToList();
        var loaded = all.FindAll(project => project.Configuration is not null);
        var canTell = loaded.Count > 0 || assemblies.Count == 0 || isKdma;
        return canTell ? loaded : all;
    }

    /// <summary>The projects that this one references, relative to the study's folder.</summary>
    public IEnumerable<string> References(string folder)
    {
        var path = Path.Combine(folder, Name);
        try
        {
            using var content = PatientFile.Open(path);
            var elements = XDocument.Load(content).Descendants();
            return elements
                .Where(element => element.Name.LocalName == "ProjectReference")
                .Attributes("Include")
                .Select(include => Path.GetFullPath(include.Value.Replace('\\', '/'), Path.GetDirectoryName(path)!))
                .Select(target => StudyInputs.NameIn(folder, target));
        }
        catch (XmlException error)
        {
            throw new BadInputException($"{Session.Shown(path)} is no project file: {error.Message}");
        }
    }

    private static string? ConfigurationOf(string project, List<string> assemblies)
    {
        var output = project[..(project.LastIndexOf('/') + 1)] + "bin/";
        var assembly = assemblies.Find(name => name.StartsWith(output, StringComparison.Ordinal));
        if (assembly is null)
        {
            return null;
        }

        // The first folder below bin is named after the configuration.
        var parts = assembly[output.Length..].Split('/');
        return parts.Length > 1 ? parts[0] : null;
    }
}
