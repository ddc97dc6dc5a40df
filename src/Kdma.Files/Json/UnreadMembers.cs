using Fastenshtein;

namespace Kdma.Files.Json;

/// <summary>The members of a JSON object that have not been taken yet.</summary>
internal sealed class UnreadMembers(JsonPart part)
{
    // A key counts as mistyped with up to one wrong letter in five, and two in all.
    private const int LettersPerTypo = 5;
    private const int MostTypos = 2;
    private const int LongestMistypedKey = 39;

    private readonly OrderedDictionary<string, JsonMember> members = part.Members();

    public IEnumerable<string> Names => members.Values.Select(member => member.Name);

    /// <summary>The value of a key; null if there is none.</summary>
    public JsonPart? Take(string key)
    {
        if (members.Remove(Wording.Key(key), out var member))
        {
            return member.Value;
        }

        RefuseMistyped(key);
        return null;
    }

    // A mistyped key would leave its default in force.
    private void RefuseMistyped(string key)
    {
        var typos = Math.Min(MostTypos, key.Length / LettersPerTypo);
        foreach (var (written, member) in members)
        {
            if (written.Length <= LongestMistypedKey && Levenshtein.Distance(written, Wording.Key(key)) <= typos)
            {
                throw member.Value.Error($"there is no key {Wording.Quote(member.Name)}; did you mean '{key}'?");
            }
        }
    }
}
