using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>What stands between the cells of a line.</summary>
/// <param name="Character">One character, or null for runs of white space.</param>
/// <param name="Aligned">Whether a single space is part of a cell, as in columns that are lined up.</param>
internal readonly partial record struct Separator(char? Character, bool Aligned = false)
{
    private const int SampleLines = 60;
    private const int LongestSampleLine = 100_000;

    public string Description =>
        Character switch
        {
            ',' => "comma-separated",
            ';' => "semicolon-separated",
            '\t' => "tab-separated",
            null => "space-separated",
            _ => $"separated by '{Character}'",
        };

    public static Separator Of(string text, DecimalMark? mark)
    {
        var lines = Sample(text);
        var spaces = new Separator(null);
        var aligned = new Separator(null, Aligned: true);

        // A comma comes last: with any other separator it may be a decimal mark.
        foreach (var character in "\t;|,")
        {
            string[] cut =
            [
                .. lines.Select(line => QuotedText().Replace(line, "q")).Where(line => line.Contains(character)),
            ];
            if (
                cut.Length == 0
                || cut.Length * 2 < lines.Count
                || (character != ',' && !cut.Any(line => line.Split(character).Any(IsValue)))
            )
            {
                continue;
            }

            var spacesDoIt =
                cut.Any(line => line.Split(character).Skip(character == ',' ? 1 : 0).Any(HoldsSeveralNumbers))
                && Fits(spaces, lines);
            var decimalCommas =
                character == ',' && mark == DecimalMark.Comma && !text.Contains('"') && Fits(spaces, lines);
            var linedUpTabs =
                character == '\t'
                && cut.Select(line => line.Count('\t')).Distinct().Count() > 1
                && cut.Select(line => aligned.Split(line).Count()).Distinct().Count() == 1;
            if (!spacesDoIt && !decimalCommas && !linedUpTabs)
            {
                return new Separator(character);
            }

            break;
        }

        return LinesUp(aligned, lines) ? aligned : spaces;
    }

    /// <summary>The cells of a line that white space separates.</summary>
    public IEnumerable<string> Split(string line)
    {
        for (var word = (Aligned ? Phrase() : Word()).Match(line); word.Success; word = word.NextMatch())
        {
            yield return word.Value.Trim('"');
        }
    }

    private static bool IsValue(string cell) => Cell.Of(cell, 0, 0).IsNumber || cell.Trim() == "q";

    // The first lines that hold several numbers, which leaves out most titles.
    private static List<string> Sample(string text)
    {
        List<string> lines = [];
        var wordsOnly = !text.AsSpan().ContainsAnyInRange('0', '9');
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if ((line.ContainsAnyInRange('0', '9') || (wordsOnly && !line.IsWhiteSpace())) && lines.Count < SampleLines)
            {
                lines.Add(line[..Math.Min(line.Length, LongestSampleLine)].ToString());
            }
        }

        List<string> data = [.. lines.Where(line => LoneNumber().IsMatch(line))];
        var usual = data.Count == 0 ? 0 : data.Max(line => Math.Min(2, LoneNumber().Count(line)));
        return data.Count == 0 ? lines : [.. data.Where(line => LoneNumber().Count(line) >= usual)];
    }

    private static bool HoldsSeveralNumbers(string cell) =>
        cell.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words
        && words.All(word => Cell.Of(word, 0, 0).IsNumber);

    // Most lines are numbers after their first cell.
    private static bool Fits(Separator separator, List<string> lines) =>
        lines.Count(line => separator.Split(line).Skip(1).All(word => Cell.Of(word, 0, 0).IsNumber)) * 2 > lines.Count;

    private static bool LinesUp(Separator aligned, List<string> lines) =>
        !lines.Any(line => aligned.Split(line).Any(HoldsSeveralNumbers))
        && lines.Count(line => aligned.Split(line).Skip(1).Any()) * 2 > lines.Count
        && Fits(aligned, lines);

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedText();

    [GeneratedRegex("""(?<=^|[\s,;|"])[+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?(?=$|[\s,;|"])""")]
    private static partial Regex LoneNumber();

    [GeneratedRegex("\"[^\"]{0,200}\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Phrase();
}
