using System.Text.RegularExpressions;

namespace Kdma.Pipeline;

/// <summary>
/// The usual mistakes in hand-written YAML. The parser reports them lines later or with no place at all, so once it has
/// failed, they are looked for directly.
/// </summary>
internal static partial class SyntaxMistakes
{
    /// <summary>The error for the first such mistake, or null if there is none.</summary>
    public static BadInputException? First(string file, string text)
    {
        BadInputException Error(Punctuation mark, string cause) => new($"{file}:{mark.Line}:{mark.Column}: {cause}");
        BadInputException Unclosed(Punctuation bracket) =>
            Error(bracket, $"this '{bracket.Character}' is never closed");

        Stack<Punctuation> openBrackets = [];
        foreach (var mark in MarksIn(text))
        {
            switch (mark.Character)
            {
                case '\t':
                    return Error(mark, "this line is indented with a tab; YAML needs spaces");
                case '\u00A0':
                    return Error(mark, "this is a no-break space; type a plain one");
                case '"' or '\'':
                    return Error(mark, "this quote is never closed");
                case '[' or '{':
                    openBrackets.Push(mark);
                    break;
                case ']' or '}':
                    if (openBrackets.TryPop(out var opening) && !ArePair(opening, mark))
                    {
                        return Unclosed(opening);
                    }

                    break;
            }
        }

        return openBrackets.TryPeek(out var leftOpen) ? Unclosed(leftOpen) : null;
    }

    private static bool ArePair(Punctuation opening, Punctuation closing) =>
        (opening.Character, closing.Character) is ('[', ']') or ('{', '}');

    private static IEnumerable<Punctuation> MarksIn(string text)
    {
        foreach (var (index, line) in text.Split('\n').Index())
        {
            var marks = Marks().Matches(line).Select(match => match.Groups["mark"]);
            foreach (var mark in marks.Where(mark => mark.Success))
            {
                yield return new Punctuation(mark.Value[0], Line: index + 1, Column: mark.Index + 1);
            }
        }
    }

    // Comments and quoted text are matched too, so that nothing inside them is taken for a mark.
    [GeneratedRegex("""^ *(?<mark>\t)|(^|\s)#.*|"[^"]*"|'[^']*'|(?<mark>[][{}\u00A0]|(?<!\w)["'])""")]
    private static partial Regex Marks();

    /// <summary>A bracket, a lone quote, a tab that indents or a no-break space, and where it stands.</summary>
    private sealed record Punctuation(char Character, int Line, int Column);
}
