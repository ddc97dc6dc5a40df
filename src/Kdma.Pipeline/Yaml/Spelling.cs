using Fastenshtein;

namespace Kdma.Pipeline;

/// <summary>Complaints about unknown words, with the likely spelling.</summary>
internal static class Spelling
{
    private const int LongestShown = 60;

    // A choice is suggested if it is two edits away at most, or one for every three letters of a longer word.
    private const int EditsAlwaysAllowed = 2;
    private const int LettersPerEdit = 3;

    public static string Unknown(string what, string word, IEnumerable<string> choices)
    {
        var shown = Shorten(word);
        return $"unknown {what} '{shown}'; {Advice(shown, choices)}";
    }

    public static string Shorten(string text) => text.Length <= LongestShown ? text : text[..LongestShown] + "...";

    /// <summary>The choice that the word is likely a misspelling of, if any.</summary>
    public static string? Nearest(string word, IEnumerable<string> choices)
    {
        int Distance(string choice) => Levenshtein.Distance(word.ToUpperInvariant(), choice.ToUpperInvariant());

        var mostEdits = Math.Max(EditsAlwaysAllowed, word.Length / LettersPerEdit);
        return choices.MinBy(Distance) is { } nearest && Distance(nearest) <= mostEdits ? nearest : null;
    }

    private static string Advice(string word, IEnumerable<string> choices)
    {
        if (Nearest(word, choices) is { } nearest)
        {
            return $"did you mean '{nearest}'?";
        }

        return choices.Any() ? $"choose from {string.Join(", ", choices)}" : "there is none to choose from";
    }
}
