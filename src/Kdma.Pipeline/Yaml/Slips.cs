using System.Text.RegularExpressions;

namespace Kdma.Pipeline;

/// <summary>
/// The usual slips in hand-written YAML. The parser reports them lines later or with no place at all, so once it has
/// failed, they are looked for directly.
/// </summary>
internal static partial class Slips
{
    public static (int Line, int Column, string Cause)? First(string text)
    {
        Stack<(char Bracket, int Line, int Column)> open = [];
        var marks = text.Split('\n')
            .SelectMany(
                (line, index) =>
                    Marks()
                        .Matches(line)
                        .Select(match => match.Groups["mark"])
                        .Where(mark => mark.Success)
                        .Select(mark => (mark.Value[0], index + 1, mark.Index + 1))
            );
        foreach (var (mark, line, column) in marks)
        {
            switch (mark)
            {
                case '\t':
                    return (line, column, "this line is indented with a tab; YAML needs spaces");
                case '\u00A0':
                    return (line, column, "this is a no-break space; type a plain one");
                case '"' or '\'':
                    return (line, column, "this quote is never closed");
                case '[' or '{':
                    open.Push((mark, line, column));
                    break;
                default:
                    if (open.TryPop(out var last) && (last.Bracket == '[') != (mark == ']'))
                    {
                        return Unclosed(last);
                    }

                    break;
            }
        }

        return open.TryPeek(out var unclosed) ? Unclosed(unclosed) : null;
    }

    private static (int, int, string) Unclosed((char Bracket, int Line, int Column) open) =>
        (open.Line, open.Column, $"this '{open.Bracket}' is never closed");

    // Comments and quoted text are matched too, so that nothing inside them is taken for a mark.
    [GeneratedRegex("""^ *(?<mark>\t)|(^|\s)#.*|"[^"]*"|'[^']*'|(?<mark>[][{}\u00A0]|(?<!\w)["'])""")]
    private static partial Regex Marks();
}
