using System.Text.RegularExpressions;

namespace Kdma.Files.Output;

/// <summary>
/// Shortens names to the part that tells them apart: <c>WO-264103</c> to <c>…264103</c> and <c>103</c>, and
/// <c>Hebel links</c> to <c>…links</c> and <c>lin</c>.
/// </summary>
internal sealed partial class ShortNames
{
    private const string Cut = "…";

    // In characters. Fewer than three may be unique, but nobody recognises them.
    private const int ShortestPart = 3;
    private const int ReadablePart = 7;
    private const int BeginningKept = 12;

    private readonly int nameCount;
    private readonly Dictionary<string, int> namesWithWord;
    private readonly Dictionary<string, int> sharedBeginning;
    private readonly Dictionary<string, int> sharedEnding;

    private ShortNames(IReadOnlyList<string> names)
    {
        nameCount = names.Count;
        var words = names.SelectMany(name => Word().Matches(name).Select(word => word.Value).Distinct());
        namesWithWord = words.CountBy(word => word).ToDictionary();
        sharedBeginning = SharedBeginnings(namesWithWord.Keys);
        sharedEnding = SharedBeginnings(namesWithWord.Keys.Select(Backwards));
    }

    /// <summary>For each of these distinct names, itself and then ever narrower forms that no other one has.</summary>
    public static string[][] Of(IReadOnlyList<string> names)
    {
        var shortener = new ShortNames(names);
        string[][] forms = [.. names.Select(name => EverNarrower(name, shortener.Candidates(name)))];
        var users = forms.SelectMany(each => each.Select(Bare).Distinct()).CountBy(form => form).ToDictionary();
        return [.. forms.Select(each => each.Where((form, rank) => rank == 0 || users[Bare(form)] == 1).ToArray())];
    }

    private static string Bare(string form) => form.Replace(Cut, "", StringComparison.Ordinal);

    private static string Backwards(string word) => string.Concat(word.Reverse());

    private static string[] EverNarrower(string name, IEnumerable<string> candidates)
    {
        List<string> forms = [name];
        foreach (var candidate in candidates)
        {
            if (Svg.Width(candidate) < Svg.Width(forms[^1]))
            {
                forms.Add(candidate);
            }
        }

        return [.. forms];
    }

    // For each word, the most characters at its beginning that another word shares. That one sorts next to it.
    private static Dictionary<string, int> SharedBeginnings(IEnumerable<string> words)
    {
        string[] sorted = [.. words.Order(StringComparer.Ordinal)];
        var shared = sorted.ToDictionary(word => word, _ => 0);
        foreach (var (before, after) in sorted.Zip(sorted.Skip(1)))
        {
            var length = before.AsSpan().CommonPrefixLength(after);
            shared[before] = Math.Max(shared[before], length);
            shared[after] = length;
        }

        return shared;
    }

    private static string Marked(string name, Range part)
    {
        var before = part.Start.Value > 0 ? Cut : "";
        var after = part.End.Value < name.Length ? Cut : "";
        return before + name[part] + after;
    }

    private IEnumerable<string> Candidates(string name)
    {
        var words = TellingWords(name);
        if (words.Length == 0)
        {
            yield break;
        }

        var start = words[0].Index;
        var telling = Marked(name, start..(words[^1].Index + words[^1].Length));
        if (start > BeginningKept)
        {
            yield return Wording.Printable(name[..BeginningKept]).TrimEnd() + telling;
        }

        yield return telling;
        if (words.Length == 1)
        {
            yield return Marked(name, TellingPart(words[0], ReadablePart));
        }

        yield return string.Join(' ', words.Select(word => name[TellingPart(word, ShortestPart)]));
    }

    // The first word that no other name has; failing that, all the words that some other name lacks.
    private Match[] TellingWords(string name)
    {
        var words = Word().Matches(name);
        var own = words.FirstOrDefault(word => namesWithWord[word.Value] == 1);
        return own is null ? [.. words.Where(word => namesWithWord[word.Value] < nameCount)] : [own];
    }

    // People know a number by its end and a word by its beginning, so the other side must be far shorter to win.
    private Range TellingPart(Match word, int shortest)
    {
        int Needed(int shared) => Math.Min(word.Length, Math.Max(shortest, shared + 1));

        var beginning = Needed(sharedBeginning[word.Value]);
        var ending = Needed(sharedEnding[Backwards(word.Value)]);
        var isNumber = char.IsDigit(word.Value[^1]);
        var keepsEnding = isNumber ? ending < 2 * beginning : 2 * ending < beginning;
        var end = word.Index + word.Length;
        return keepsEnding ? (end - ending)..end : word.Index..(word.Index + beginning);
    }

    [GeneratedRegex(@"#?\d+([.,]\d+)*|[\p{L}\p{M}]+")]
    private static partial Regex Word();
}
