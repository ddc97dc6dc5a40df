using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// The formats of Naderi and Ruiz, Taillard, OR-Library and Vallada, Ruiz and Framinan, and their many copies.
/// All are a size line and a block of times, amid text, once or several times over.
/// </summary>
internal static class BenchmarkFile
{
    private const string NameLabel = "instance ";

    /// <summary>Null if the text does not begin with a size line, and so is a plain table.</summary>
    public static Shop? TryRead(Source source, string text, ReadOptions options, List<string> notes)
    {
        var isTable = Path.GetExtension(source.File).ToLowerInvariant() is ".csv" or ".tsv";
        var separator = isTable ? Separator.Of(text, options.DecimalMark).Character : null;
        var lines = new Lines(source, text, separator);
        var start = lines.SkipText(0);
        if (
            options.Header == false
            || SizeLine.At(lines, start) is not { } size
            || (!IsSize(lines, size, isTable) && (isTable || NameBetween(lines, 0, start) is null))
        )
        {
            return null;
        }

        List<string> names = [];
        Shop? chosen = null;
        int? firstIgnored = null;
        for (var after = 0; size is not null; )
        {
            var factories = size.Check(source);
            var block = new TimesBlock(lines, size, options);
            var shop = block.Read() with { Factories = factories, Name = NameBetween(lines, after, start) };
            names.Add(shop.Name ?? $"{names.Count + 1}");
            if (
                chosen is null
                && (
                    options.Instance is null
                    || names[^1].Equals(options.Instance, StringComparison.OrdinalIgnoreCase)
                    || options.Instance == $"{names.Count}"
                )
            )
            {
                chosen = shop;
            }

            after = block.End;
            (start, size) = Next(lines, after, size.Width);
            firstIgnored ??= chosen == shop && lines.SkipText(after) < start ? lines[after][0].Line : null;
        }

        if (chosen is null || (options.Instance is null && names.Count > 1))
        {
            var wanted = options.Instance is null ? "" : $"there is no instance {Wording.Quote(options.Instance)}; ";
            var held = $"{Wording.Count(names.Count, "instance")} ({Wording.List(names.Select(Wording.Printable))})";
            throw source.Error($"{wanted}the file holds {held}; pick one by name or number with --instance");
        }

        if (firstIgnored is not null)
        {
            notes.Add($"Ignored what follows the times, from line {firstIgnored} on.");
        }

        return names.Count == 1
            ? chosen
            : chosen with
            {
                Name = chosen.Name ?? $"{Path.GetFileNameWithoutExtension(source.File)}-{options.Instance}",
                Layout = $"instance {options.Instance} of {names.Count}, {chosen.Layout}",
            };
    }

    // The first row of a plain table may look like a size. It is one if the rows below are of another width, or bear it out.
    private static bool IsSize(Lines lines, SizeLine size, bool isTable)
    {
        var row = lines[size.Times];
        var rows = lines.Count - size.Times;
        var borneOut =
            (rows == size.Jobs && (row.Length == size.Machines || row.Length == 2 * size.Machines))
            || (rows == size.Machines && row.Length == size.Jobs);
        if (isTable || (size.Width == 3 && size.Jobs == 1))
        {
            return row.Length != size.Width
                && row.All(word => word.IsNumber)
                && size.Width <= 2
                && size.Jobs > 1
                && borneOut;
        }

        var mayBeCutOff = size.Width == 2 && size.Machines == 2 && size.Jobs > rows;
        var namesFactories = size.Width > 1 && size.Numbers.Length > size.Width;
        return row.Length == 0 ? size.Width == 2 || size.HasSeed
            : row.Length != size.Width
                ? !row[0].IsText || size.Fits(row.Length) || (rows == size.Jobs && row.Length == size.Machines + 1)
            : borneOut || mayBeCutOff || namesFactories || (size.HasSeed && size.Fits(row.Length));
    }

    // Further sections hold numbers too. Another instance has a size line like the first, and a label or rows that fit it.
    private static (int Start, SizeLine? Size) Next(Lines lines, int after, int width)
    {
        for (var index = lines.SkipText(after); index < lines.Count; index = lines.SkipText(index + 1))
        {
            if (lines[index].Length != width || SizeLine.At(lines, index) is not { } size)
            {
                continue;
            }

            var next = lines[size.Times].Length;
            var labelled = size.HasSeed || NameBetween(lines, Math.Max(after, index - 4), index) is not null;
            if (labelled || (size.Jobs > 1 && size.Fits(next) && next != width))
            {
                return (index, size);
            }
        }

        return (lines.Count, null);
    }

    // OR-Library's "instance car1".
    private static string? NameBetween(Lines lines, int from, int to) =>
        Enumerable
            .Range(from, to - from)
            .Where(index =>
                lines.Text(index).StartsWith(NameLabel, StringComparison.OrdinalIgnoreCase) && lines[index].Length == 2
            )
            .Select(index => lines[index][1].Text)
            .LastOrDefault();
}
