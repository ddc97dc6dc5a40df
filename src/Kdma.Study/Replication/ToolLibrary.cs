using System.Text.Json;

namespace Kdma.Study;

internal sealed record LibraryDependency(string Name, string Version);

/// <summary>An entry of the tool's <c>deps.json</c>: one of Kdma's projects, or a third party's package.</summary>
/// <param name="Files">Relative to the tool's folder.</param>
internal sealed record ToolLibrary(
    string Name,
    string Version,
    IReadOnlyList<string> Files,
    IReadOnlyList<LibraryDependency> Dependencies
)
{
    public bool IsKdmaLibrary => Name.StartsWith("Kdma.", StringComparison.Ordinal);

    public static ToolLibrary Read(JsonProperty entry)
    {
        JsonProperty[] Section(string name) =>
            entry.Value.TryGetProperty(name, out var section) ? [.. section.EnumerateObject()] : [];

        // Portable assemblies lie beside the program, and those of single platforms keep their folders.
        var portable = Section("runtime").Select(file => Path.GetFileName(file.Name));
        var specific = Section("runtimeTargets").Select(file => file.Name);
        var dependencies = Section("dependencies")
            .Select(each => new LibraryDependency(each.Name, each.Value.GetString()!));
        var nameAndVersion = entry.Name.Split('/');
        return new ToolLibrary(nameAndVersion[0], nameAndVersion[1], [.. portable, .. specific], [.. dependencies]);
    }
}
