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
        var likely = LikelyCharacter(lines);
        if (likely is { } rival && CommasFitBetter(rival, text))
        {
            return new Separator(',');
        }

        if (likely is { } character && !WhiteSpaceFitsBetter(character, lines, text, mark))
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

    // The cells of a comma-separated table may hold bars and spaces between numbers, as job sequences do.
    private static bool CommasFitBetter(char rival, string text)
    {
        var lines = FirstLines(text, line => !line.IsWhiteSpace()).ConvertAll(WithoutQuotedText);
        bool SplitsEvenly(char character) => lines.DistinctBy(line => line.Count(character)).Count() == 1;
        int CountValues(char character) => lines.Sum(line => line.Split(character).Count(IsTime));

        if (lines.Count < 2 || !lines[0].Contains(',') || !SplitsEvenly(','))
        {
            return false;
        }

        if (rival == ',')
        {
            // Under a header, commas that were decimal marks would not line up with its own.
            var header = lines[0].Split(',');
            return header.Length > 2 && !header.Any(IsTime) && !lines[0].Split(' ').Any(IsTime);
        }

        return CountValues(',') > CountValues(rival) || (rival == '|' && !SplitsEvenly(rival) && CountValues(',') > 0);
    }

    private static bool WhiteSpaceFitsBetter(char character, List<string> lines, string text, DecimalMark? mark)
    {
        var having = LinesWith(character, lines);
        var cells = having.SelectMany(line => line.Split(character).Skip(character == ',' ? 1 : 0));
        var mostHaveSpaces = lines.Count(line => Spaces.Split(line).Skip(1).Any()) * 2 > lines.Count;
        var spacesSeparateNumbers = cells.Any(HoldsSeveralNumbers) && mostHaveSpaces && Fits(Spaces, lines);
        var commasAreDecimal =
            character == ',' && mark == DecimalMark.Comma && !text.Contains('"') && Fits(Spaces, lines);
        var tabsLineUpColumns =
            character == '\t'
            && having.DistinctBy(line => line.Count('\t')).Count() > 1
            && having.DistinctBy(line => AlignedColumns.Split(line).Count()).Count() == 1;
        return spacesSeparateNumbers || commasAreDecimal || tabsLineUpColumns;
    }

    private static string[] LinesWith(char character, List<string> lines) =>
        [.. lines.Select(WithoutQuotedText).Where(line => line.Contains(character))];

    private static bool IsNumber(string cell) => Cell.Of(cell, 0, 0).IsNumber;

    private static string WithoutQuotedText(string line) => QuotedText().Replace(line, QuotedCell);

    // A time, or what stands in the place of one.
    private static bool IsTime(string text)
    {
        var cell = Cell.Of(text, 0, 0);
        return cell.IsNumber || cell.Kind is CellKind.Duration or CellKind.Dash or CellKind.Error;
    }

    private static bool IsValue(string cell) => IsTime(cell) || cell.Trim() == QuotedCell;

    // The first lines that hold several numbers, which leaves out most titles.
    private static List<string> Sample(string text)
    {
        var hasDigits = text.AsSpan().ContainsAnyInRange('0', '9');
        var lines = FirstLines(text, line => hasDigits ? line.ContainsAnyInRange('0', '9') : !line.IsWhiteSpace());
        var withSeveral = lines.FindAll(line => LoneNumber().Count(line) > 1);
        if (withSeveral.Count > 0)
        {
            return withSeveral;
        }

        var withOne = lines.FindAll(line => LoneNumber().IsMatch(line));
        return withOne.Count > 0 ? withOne : lines;
    }

    private static List<string> FirstLines(string text, Func<ReadOnlySpan<char>, bool> counts)
    {
        List<string> lines = [];
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (lines.Count < SampleLines && counts(line))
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
        lines.Count(line => separator.Split(line).Skip(1).All(IsTime)) * 2 > lines.Count;

    private static bool LinesUp(List<string> lines)
    {
        var joinsNumbers = lines.Any(line => AlignedColumns.Split(line).Any(HoldsSeveralNumbers));
        var splitsMostLines = lines.Count(line => AlignedColumns.Split(line).Skip(1).Any()) * 2 > lines.Count;
        return !joinsNumbers && splitsMostLines && Fits(AlignedColumns, lines);
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedText();

    // With what may make it a duration, as in 1:30 or 1h30.
    [GeneratedRegex(
        """(?<=^|[\s,;|"])[+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+|(:[0-9]{2})+|"""
            + """((h|min|mn|m|sec|s|[時间間小时分钟秒시간분초]+)[0-9]{0,2}){1,3})?(?=$|[\s,;|"])"""
    )]
    private static partial Regex LoneNumber();

    [GeneratedRegex("\"[^\"]{0,200}\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Phrase();
}
