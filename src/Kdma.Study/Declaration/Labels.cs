using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>An entry of a list of algorithms, variants or readings, and its name.</summary>
internal sealed record NamedEntry(string Name, Mapping Entry);

/// <summary>
/// The names that users give to profiles, algorithms and readings. They end up in paths and step names.
/// </summary>
internal static class Labels
{
    private const string NameKey = "name";
    private const int LongestName = 60;

    public static string Read(Node node)
    {
        var name = node.AsText();
        if (!IsValid(name))
        {
            throw node.Error(
                $"'{Spelling.Shorten(name)}' cannot be a name: "
                    + "start with a letter or digit, and use only those and - _ . +"
            );
        }

        return name;
    }

    /// <summary>The entries of a list, each with a name of its own.</summary>
    public static IEnumerable<NamedEntry> Named(Node? list, params IEnumerable<string> taken)
    {
        HashSet<string> seen = [.. taken];
        foreach (var item in list?.AsList() ?? [])
        {
            var entry = AsEntry(item);
            var nameNode = entry[NameKey] ?? throw entry.Error($"each entry of '{entry.Key}' needs the key 'name'");
            var name = Read(nameNode);
            if (!seen.Add(name))
            {
                throw nameNode.Error($"the name '{name}' is already taken");
            }

            yield return new NamedEntry(name, entry);
        }
    }

    private static bool IsValid(string name) =>
        name.Length is >= 1 and <= LongestName
        && char.IsLetterOrDigit(name[0])
        && name.All(letter => char.IsLetterOrDigit(letter) || "-_.+".Contains(letter));

    // A bare word is short for { name: word }.
    private static Mapping AsEntry(Node item)
    {
        if (item is not Scalar word)
        {
            return item.AsMapping();
        }

        var key = word with { Text = NameKey };
        return new Mapping(item, [new MappingEntry(key, word)]);
    }
}
