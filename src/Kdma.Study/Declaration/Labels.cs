using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The names that users give to profiles, algorithms and readings. They end up in paths and step names.</summary>
internal static class Labels
{
    public static string Read(Node node) =>
        node.AsText() is { Length: >= 1 and <= 60 } name
        && char.IsLetterOrDigit(name[0])
        && name.All(letter => char.IsLetterOrDigit(letter) || "-_.+".Contains(letter))
            ? name
            : throw node.Error(
                $"'{Spelling.Shorten(node.AsText())}' cannot be a name: start with a letter or digit, and use only those and - _ . +"
            );

    /// <summary>The entries of a list, each with a name of its own.</summary>
    public static IEnumerable<(string Name, Mapping Entry)> Named(Node? list, params IEnumerable<string> taken)
    {
        HashSet<string> seen = [.. taken];
        foreach (var item in list?.AsList() ?? [])
        {
            // A bare word is short for { name: word }.
            var entry = item is Scalar word
                ? new Mapping(item, [(word with { Text = "name" }, word)])
                : item.AsMapping();
            var name = entry["name"] ?? throw entry.Error($"each entry of '{entry.Key}' needs the key 'name'");
            yield return seen.Add(Read(name))
                ? (name.AsText(), entry)
                : throw name.Error($"the name '{name.AsText()}' is already taken");
        }
    }
}
