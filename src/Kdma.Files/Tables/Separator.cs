using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>What stands between the cells of a line.</summary>
/// <param name="Character">One character, or null for runs of white space.</param>
/// <param name="Aligned">Whether a single space is part of a cell, as in columns that are lined up.</param>
internal readonly partial record struct Separator(char? Character, bool Aligned = false)
{
    private const int SampleLines = 60;
    private const int LongestSampleLine = 100_000;

    // Stands for a cell in quotation marks, whose content says nothing of the separator.
    private const string QuotedCell = "q";

    private static Separator Spaces => new(null);

    private static Separator AlignedColumns => new(null, Aligned: true);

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
        if (LikelyCharacter(lines) is { } character && !WhiteSpaceFitsBetter(character, lines, text, mark))
        {
            return new Separator(character);
        }

        return LinesUp(lines) ? AlignedColumns : Spaces;
    }

    /// <summary>The cells of a line that white space separates.</summary>
    public IEnumerable<string> Split(string line)
    {
        var pattern = Aligned ? Phrase() : Word();
        for (var word = pattern.Match(line); word.Success; word = word.NextMatch())
        {
            yield return word.Value.Trim('"');
        }
    }

    /// <summary>The first of the usual separators that stands in at least half of the lines.</summary>
    private static char? LikelyCharacter(List<string> lines)
    {
        // A comma comes last: with any other separator it may be a decimal mark.
        foreach (var character in "\t;|,")
        {
            var having = LinesWith(character, lines);
            var isCommon = having.Length > 0 && having.Length * 2 >= lines.Count;
            if (isCommon && (character == ',' || having.Any(line => line.Split(character).Any(IsValue))))
            {
                return character;
            }
        }

        return null;
    }

    private static bool WhiteSpaceFitsBetter(char character, List<string> lines, string text, DecimalMark? mark)
    {
        var having = LinesWith(character, lines);
        var cells = having.SelectMany(line => line.Split(character).Skip(character == ',' ? 1 : 0));
        var spacesSeparateNumbers = cells.Any(HoldsSeveralNumbers) && Fits(Spaces, lines);
        var commasAreDecimal =
            character == ',' && mark == DecimalMark.Comma && !text.Contains('"') && Fits(Spaces, lines);
        var tabsLineUpColumns =
            character == '\t'
            && having.DistinctBy(line => line.Count('\t')).Count() > 1
            && having.DistinctBy(line => AlignedColumns.Split(line).Count()).Count() == 1;
        return spacesSeparateNumbers || commasAreDecimal || tabsLineUpColumns;
    }

    private static string[] LinesWith(char character, List<string> lines) =>
        [.. lines.Select(line => QuotedText().Replace(line, QuotedCell)).Where(line => line.Contains(character))];

    private static bool IsNumber(string cell) => Cell.Of(cell, 0, 0).IsNumber;

    private static bool IsValue(string cell) => IsNumber(cell) || cell.Trim() == QuotedCell;

    // The first lines that hold several numbers, which leaves out most titles.
    private static List<string> Sample(string text)
    {
        var lines = FirstLines(text);
        var withSeveral = lines.FindAll(line => LoneNumber().Count(line) > 1);
        if (withSeveral.Count > 0)
        {
            return withSeveral;
        }

        var withOne = lines.FindAll(line => LoneNumber().IsMatch(line));
        return withOne.Count > 0 ? withOne : lines;
    }

    // Those with a digit, unless the text has none.
    private static List<string> FirstLines(string text)
    {
        List<string> lines = [];
        var hasDigits = text.AsSpan().ContainsAnyInRange('0', '9');
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var counts = hasDigits ? line.ContainsAnyInRange('0', '9') : !line.IsWhiteSpace();
            if (counts && lines.Count < SampleLines)
            {
                lines.Add(line[..Math.Min(line.Length, LongestSampleLine)].ToString());
            }
        }

        return lines;
    }

    private static bool HoldsSeveralNumbers(string cell)
    {
        var words = cell.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 1 && words.All(IsNumber);
    }

    // Most lines are numbers after their first cell.
    private static bool Fits(Separator separator, List<string> lines) =>
        lines.Count(line => separator.Split(line).Skip(1).All(IsNumber)) * 2 > lines.Count;

    private static bool LinesUp(List<string> lines)
    {
        var joinsNumbers = lines.Any(line => AlignedColumns.Split(line).Any(HoldsSeveralNumbers));
        var splitsMostLines = lines.Count(line => AlignedColumns.Split(line).Skip(1).Any()) * 2 > lines.Count;
        return !joinsNumbers && splitsMostLines && Fits(AlignedColumns, lines);
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedText();

    [GeneratedRegex("""(?<=^|[\s,;|"])[+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?(?=$|[\s,;|"])""")]
    private static partial Regex LoneNumber();

    [GeneratedRegex("\"[^\"]{0,200}\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Phrase();
}
