using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Kdma.Mutation;

/// <summary>What some calls of the tool made.</summary>
/// <param name="Hashes">Of each step's outputs and each published file. Null if a call failed or did not end.</param>
internal sealed record StudyOutcome(IReadOnlyDictionary<string, string>? Hashes, int StepsComputed)
{
    private const string CallRecord = "last-run.json";

    public static StudyOutcome Failed { get; } = new(Hashes: null, StepsComputed: 0);

    public static StudyOutcome Read(string artifacts, string profile, int stepsComputed)
    {
        var cache = Path.Combine(artifacts, "cache");
        Dictionary<string, string> hashes = [];
        var history = JsonNode.Parse(File.ReadAllText(Path.Combine(cache, "history", profile + ".json")))!;
        foreach (var (step, key) in history["keys"]!.AsObject())
        {
            // A record's last line is its seal.
            var record = File.ReadAllText(Path.Combine(cache, "steps", (string)key!));
            hashes[step] = JsonNode.Parse(record[..record.LastIndexOf('\n')])!["outputs"]!.ToJsonString();
        }

        var published = Directory
            .GetFiles(artifacts, "*", SearchOption.AllDirectories)
            .Where(file => !file.StartsWith(cache, StringComparison.Ordinal) && Path.GetFileName(file) != CallRecord);
        foreach (var file in published)
        {
            hashes[Path.GetRelativePath(artifacts, file)] = Convert.ToHexString(
                SHA256.HashData(File.ReadAllBytes(file))
            );
        }

        return new StudyOutcome(hashes, stepsComputed);
    }

    /// <summary>The first of its steps or files that differs in another outcome; null if none does.</summary>
    public string? FirstDifference(StudyOutcome other)
    {
        if (Hashes is null || other.Hashes is null)
        {
            return Hashes == other.Hashes ? null : "the exit code";
        }

        return Hashes.Keys.FirstOrDefault(name => other.Hashes.GetValueOrDefault(name) != Hashes[name]);
    }
}
