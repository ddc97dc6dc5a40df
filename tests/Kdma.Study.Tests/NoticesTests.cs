using System.Text.Json;
using System.Xml.Linq;

namespace Kdma.Study.Tests;

/// <summary>THIRD-PARTY-NOTICES.md against what the built tool really holds.</summary>
public class NoticesTests
{
    private static readonly string Home = Path.GetDirectoryName(Lab.Tool);

    /// <summary>Each package's licence, by the table.</summary>
    private static Dictionary<string, string> Noticed =>
        File.ReadLines(Path.Combine(Home, ArchivedTool.Notices))
            .Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .Skip(1)
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .ToDictionary(cells => cells[1], cells => cells[2]);

    [Fact]
    public void The_notices_list_exactly_the_shipped_packages() =>
        Assert.Equal(Shipped().Keys.Order(), Noticed.Keys.Order());

    [Fact]
    public void Each_licence_is_the_one_that_its_package_declares_and_its_text_is_shipped()
    {
        var cache = Json(Path.Combine(Repository.Root, "src/Kdma.Cli/obj/project.assets.json"))
            .GetProperty("packageFolders")
            .EnumerateObject()
            .Select(folder => folder.Name)
            .ToList();
        foreach (var (name, version) in Shipped())
        {
            var id = name.ToLowerInvariant();
            var nuspec = cache.Select(folder => Path.Combine(folder, id, version, $"{id}.nuspec")).First(File.Exists);
            var declared = XDocument
                .Load(nuspec)
                .Descendants()
                .FirstOrDefault(each => each.Name.LocalName == "license");
            var kind = declared?.Attribute("type").Value;
            if (kind == "expression")
            {
                Assert.Equal(declared.Value, Noticed[name]);
            }
            else if (kind == "file")
            {
                Assert.True(File.Exists(Path.Combine(Home, "licences", name, declared.Value)), name);
            }

            Assert.Contains(Noticed[name].Split(" OR "), HasText);
        }

        Assert.True(HasText("OFL-1.1"));
    }

    private static bool HasText(string licence) => File.Exists(Path.Combine(Home, "licences", $"{licence}.txt"));

    private static JsonElement Json(string path) => JsonDocument.Parse(File.ReadAllText(path)).RootElement;

    /// <summary>Names and versions: what the tool references, and what its projects download to embed.</summary>
    private static Dictionary<string, string> Shipped()
    {
        var shipped = Json(Path.Combine(Home, "kdma.deps.json"))
            .GetProperty("libraries")
            .EnumerateObject()
            .Where(library => library.Value.GetProperty("type").GetString() == "package")
            .Select(library => library.Name.Split('/'))
            .ToDictionary(parts => parts[0], parts => parts[1]);
        foreach (var library in ArchivedTool.In(Home).Libraries.Where(library => library.IsKdmaLibrary))
        {
            var folder = Path.Combine(Repository.Root, "src", library.Name);
            var assets = Json(Path.Combine(folder, "obj/project.assets.json"));
            var framework = assets.GetProperty("project").GetProperty("frameworks").EnumerateObject().Single().Value;
            if (framework.TryGetProperty("downloadDependencies", out var downloads))
            {
                var project = File.ReadAllText(Path.Combine(folder, $"{library.Name}.csproj"));
                foreach (var download in downloads.EnumerateArray())
                {
                    // The SDK downloads packs of its own here, which no project names.
                    var name = download.GetProperty("name").GetString();
                    if (project.Contains($"\"{name}\"", StringComparison.Ordinal))
                    {
                        shipped[name] = download.GetProperty("version").GetString().Split('[', ',')[1];
                    }
                }
            }
        }

        return shipped;
    }
}
