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
        while (index < Count && IsText(index))
        {
            index++;
        }

        return index;
    }

    /// <summary>The index of the first line after the one with this number.</summary>
    public int IndexAfter(int number)
    {
        var index = lines.FindIndex(line => line.Number > number);
        return index < 0 ? Count : index;
    }

    /// <summary>How many numbers these lines hold and where, for a note.</summary>
    public string Describe(int from, int to)
    {
        int[] numeric = [.. Enumerable.Range(from, to - from).Where(index => !IsText(index))];
        var count = numeric.Sum(index => this[index].Count(word => word.IsNumber));
        var first = lines[numeric.FirstOrDefault(from)].Number;
        var last = lines[numeric.LastOrDefault(from)].Number;
        var place = first == last ? $"line {first}" : $"lines {first} to {last}";
        return $"{Wording.Count(count, "number")} in {place}";
    }

    public bool IsText(int index)
    {
        var words = this[index];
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
