using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>The lines of a text that are not blank, split into words when they are asked for.</summary>
internal sealed class Lines
{
    private const int MostLines = 250_000;

    private readonly string text;
    private readonly List<(Range Range, int Number)> lines = [];
    private readonly char? separator;

    /// <param name="source">The file.</param>
    /// <param name="text">Its text.</param>
    /// <param name="separator">What separates words, besides white space.</param>
    public Lines(Source source, string text, char? separator)
    {
        Source = source;
        this.text = text;
        this.separator = separator;
        var number = 0;
        foreach (var line in text.AsSpan().Split('\n'))
        {
            number++;
            if (text.AsSpan(line).Trim(separator ?? ' ').IsWhiteSpace())
            {
                continue;
            }

            if (lines.Count >= MostLines)
            {
                throw Grid.TooLarge(source, number);
            }

            lines.Add((line, number));
        }
    }

    public Source Source { get; }

    public int Count => lines.Count;

    /// <summary>The words of a line; none beyond the last line.</summary>
    public Cell[] this[int index] => index < Count ? Words(index) : [];

    public ReadOnlySpan<char> Text(int index) => text.AsSpan(lines[index].Range).Trim();

    /// <summary>The first line from this one on that is mostly numbers; <see cref="Count"/> if there is none.</summary>
    public int SkipText(int index)
    {
        while (index < Count && IsText(this[index]))
        {
            index++;
        }

        return index;
    }

    private static bool IsText(Cell[] words)
    {
        var mostlyNumbers = words.Count(word => word.IsNumber) * 2 > words.Length;
        return !mostlyNumbers || words[0].Text.StartsWith('#');
    }

    private Cell[] Words(int index)
    {
        var (range, number) = lines[index];
        var line = text.AsSpan(range);
        List<Cell> words = [];
        var start = 0;
        for (var at = 0; at <= line.Length; at++)
        {
            var endsWord = at == line.Length || char.IsWhiteSpace(line[at]) || line[at] == separator;
            if (!endsWord)
            {
                continue;
            }

            if (at > start)
            {
                if (words.Count >= Grid.MostCellsInLine)
                {
                    throw Grid.TooLarge(Source, number);
                }

                words.Add(Cell.Of(line[start..at].ToString(), number, start + 1));
            }

            start = at + 1;
        }

        return [.. words];
    }
}
