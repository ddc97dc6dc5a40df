using System.Text.Json;
using System.Text.Json.Nodes;

namespace Kdma.Reports.Tests;

/// <summary>The expected values that scipy-cases.py wrote.</summary>
internal static class PythonCases
{
    public static T[] Of<T>(string section)
    {
        var text = File.ReadAllText(Path.Combine(Repository.Root, "tests", "Kdma.Reports.Tests", "scipy-cases.json"));
        return JsonNode.Parse(text)[section].Deserialize<T[]>(JsonSerializerOptions.Web);
    }
}
