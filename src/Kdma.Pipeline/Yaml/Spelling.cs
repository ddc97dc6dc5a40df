using Fastenshtein;

namespace Kdma.Pipeline;

/// <summary>Complaints about unknown words, with the likely spelling.</summary>
internal static class Spelling
{
    public static string Unknown(string what, string word, IEnumerable<string> choices)
    {
        word = Shorten(word);
        int Distance(string choice) => Levenshtein.Distance(word.ToUpperInvariant(), choice.ToUpperInvariant());
        return $"unknown {what} '{word}'; "
            + choices.MinBy(Distance) switch
            {
                null => "there is none to choose from",
                var nearest when Distance(nearest) <= Math.Max(2, word.Length / 3) => $"did you mean '{nearest}'?",
                _ => $"choose from {string.Join(", ", choices)}",
            };
    }

    public static string Shorten(string text) => text.Length <= 60 ? text : text[..60] + "...";
}
