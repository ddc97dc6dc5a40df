using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// The formats of Naderi and Ruiz, Taillard, OR-Library and Vallada, Ruiz and Framinan, and their many copies.
/// All are a size line and a block of times, amid text, once or several times over.
/// </summary>
internal static class BenchmarkFile
{
    private const string NameLabel = "instance ";

    // How many lines above its size line a further instance's name is looked for.
    private const int NameReach = 4;

    /// <summary>Null if the text does not begin with a size line, and so is a plain table.</summary>
    public static Shop? TryRead(Source source, string text, ReadOptions options, List<string> notes)
    {
        var isTable = Path.GetExtension(source.File).ToLowerInvariant() is ".csv" or ".tsv";
        var separator = isTable ? Separator.Of(text, options.DecimalMark).Character : null;
        var lines = new Lines(source, text, separator);
        if (options.Header == false)
        {
            return null;
        }

        var size = SizeLine.At(lines, lines.SkipText(0));
        if (size is null)
        {
            return null;
        }

        var isBenchmark = isTable
            ? IsSizeBeyondDoubt(lines, size)
            : IsSize(lines, size) || NameBetween(lines, 0, size.Start) is not null;
        return isBenchmark ? ReadChosen(lines, size, options, notes) : null;
    }

    // Every instance is read and checked, but only the chosen one is kept.
    private static Shop ReadChosen(Lines lines, SizeLine first, ReadOptions options, List<string> notes)
    {
        List<string> names = [];
        BenchmarkEntry? chosen = null;
        foreach (var entry in Entries(lines, first, options))
        {
            var number = $"{names.Count + 1}";
            var name = entry.Shop.Name ?? number;
            names.Add(name);

            var isWanted =
                options.Instance is null
                || name.Equals(options.Instance, StringComparison.OrdinalIgnoreCase)
                || options.Instance == number;
            if (isWanted)
            {
                chosen ??= entry;
            }
        }

        if (chosen is null || (options.Instance is null && names.Count > 1))
        {
            throw NoChoice(lines.Source, options.Instance, names);
        }

        if (chosen.FirstIgnoredLine is { } line)
        {
            notes.Add($"Ignored what follows the times, from line {line} on.");
        }

        var shop = chosen.Shop;
        if (names.Count == 1)
        {
            return shop;
        }

        return shop with
        {
            Name = shop.Name ?? $"{Path.GetFileNameWithoutExtension(lines.Source.File)}-{options.Instance}",
            Layout = $"instance {options.Instance} of {names.Count}, {shop.Layout}",
        };
    }

    private static IEnumerable<BenchmarkEntry> Entries(Lines lines, SizeLine first, ReadOptions options)
    {
        var size = first;
        var previousEnd = 0;
        while (size is not null)
        {
            var factories = size.Check(lines.Source);
            var block = new TimesBlock(lines, size, options);
            var shop = block.Read() with { Factories = factories, Name = NameBetween(lines, previousEnd, size.Start) };

            var next = NextSize(lines, block.End, size.Width);
            var numbersFollow = lines.SkipText(block.End) < (next?.Start ?? lines.Count);
            yield return new BenchmarkEntry(shop, numbersFollow ? lines[block.End][0].Line : null);

            previousEnd = block.End;
            size = next;
        }
    }

    private static InputException NoChoice(Source source, string? wanted, List<string> names)
    {
        var unknown = wanted is null ? "" : $"there is no instance {Wording.Quote(wanted)}; ";
        var held = $"{Wording.Count(names.Count, "instance")} ({Wording.List(names.Select(Wording.Printable))})";
        return source.Error($"{unknown}the file holds {held}; pick one by name or number with --instance");
    }

    // The first row of a plain table may look like a size.
    // It is one if the rows below are of another width, or bear it out.
    private static bool IsSize(Lines lines, SizeLine size)
    {
        if (size.Width == 3 && size.Jobs == 1)
        {
            return false;
        }

        var row = lines[size.Times];
        if (row.Length == 0)
        {
            return size.Width == 2 || size.HasSeed;
        }

        var rows = lines.Count - size.Times;
        if (row.Length != size.Width)
        {
            var hasJobNames = rows == size.Jobs && row.Length == size.Machines + 1;
            return !row[0].IsText || size.Fits(row.Length) || hasJobNames;
        }

        var mayBeCutOff = size.Width == 2 && size.Machines == 2 && size.Jobs > rows;
        var namesFactories = size.Width > 1 && size.Numbers.Length > size.Width;
        var isTaillard = size.HasSeed && size.Fits(row.Length);
        return IsBorneOut(lines, size) || mayBeCutOff || namesFactories || isTaillard;
    }

    // In a file that is named as a table, the rows below must be of another width and bear the size out.
    private static bool IsSizeBeyondDoubt(Lines lines, SizeLine size)
    {
        var row = lines[size.Times];
        return row.Length != size.Width
            && row.All(word => word.IsNumber)
            && size.Width <= 2
            && size.Jobs > 1
            && IsBorneOut(lines, size);
    }

    private static bool IsBorneOut(Lines lines, SizeLine size)
    {
        var rows = lines.Count - size.Times;
        var width = lines[size.Times].Length;
        var rowPerJob = rows == size.Jobs && (width == size.Machines || width == 2 * size.Machines);
        var rowPerMachine = rows == size.Machines && width == size.Jobs;
        return rowPerJob || rowPerMachine;
    }

    // Further sections hold numbers too.
    // Another instance has a size line like the first, and a label or rows that fit it.
    private static SizeLine? NextSize(Lines lines, int after, int width)
    {
        for (var index = lines.SkipText(after); index < lines.Count; index = lines.SkipText(index + 1))
        {
            if (lines[index].Length != width || SizeLine.At(lines, index) is not { } size)
            {
                continue;
            }

            var rowWidth = lines[size.Times].Length;
            var labelled = size.HasSeed || NameBetween(lines, Math.Max(after, index - NameReach), index) is not null;
            var rowsFit = size.Jobs > 1 && size.Fits(rowWidth) && rowWidth != width;
            if (labelled || rowsFit)
            {
                return size;
            }
        }

        return null;
    }

    // OR-Library's "instance car1".
    private static string? NameBetween(Lines lines, int from, int to)
    {
        bool IsName(int index) =>
            lines.Text(index).StartsWith(NameLabel, StringComparison.OrdinalIgnoreCase) && lines[index].Length == 2;

        return Enumerable.Range(from, to - from).Where(IsName).Select(index => lines[index][1].Text).LastOrDefault();
    }

    /// <summary>One instance of the file, and the line after its times if further numbers follow them.</summary>
    private sealed record BenchmarkEntry(Shop Shop, int? FirstIgnoredLine);
}
