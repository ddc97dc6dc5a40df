using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>The lines of a text that are not blank, split into words when they are asked for.</summary>
internal sealed class Lines
{
    private const int MostLines = 250_000;
    private const int MostWords = 4 * Grid.MostColumns;

    private readonly string text;
    private readonly List<(Range Range, int Number)> lines = [];
    private readonly char? separator;

    /// <param name="source">The file.</param>
    /// <param name="text">Its text.</param>
    /// <param name="separator">What separates words, besides white space.</param>
    public Lines(Source source, string text, char? separator)
    {
        (Source, this.text, this.separator) = (source, text, separator);
        var number = 0;
        foreach (var line in text.AsSpan().Split('\n'))
        {
            number++;
            if (!text.AsSpan(line).Trim(separator ?? ' ').IsWhiteSpace())
            {
                lines.Add(lines.Count < MostLines ? (line, number) : throw Grid.TooLarge(source, number));
            }
        }
    }

    public Source Source { get; }

    public int Count => lines.Count;

    /// <summary>The words of a line; none beyond the last line.</summary>
    public Cell[] this[int index]
    {
        get
        {
            List<Cell> words = [];
            var line = index < Count ? text.AsSpan(lines[index].Range) : [];
            for (int at = 0, start = 0; at <= line.Length; at++)
            {
                if (at < line.Length && !char.IsWhiteSpace(line[at]) && line[at] != separator)
                {
                    continue;
                }

                if (at > start)
                {
                    var number = lines[index].Number;
                    words.Add(
                        words.Count < MostWords
                            ? Cell.Of(line[start..at].ToString(), number, start + 1)
                            : throw Grid.TooLarge(Source, number)
                    );
                }

                start = at + 1;
            }

            return [.. words];
        }
    }

    public ReadOnlySpan<char> Text(int index) => text.AsSpan(lines[index].Range).Trim();

    /// <summary>The first line from this one on that is mostly numbers; <see cref="Count"/> if there is none.</summary>
    public int SkipText(int index)
    {
        while (
            index < Count
            && this[index] is var words
            && (words.Count(word => word.IsNumber) * 2 <= words.Length || words[0].Text.StartsWith('#'))
        )
        {
            index++;
        }

        return index;
    }
}
