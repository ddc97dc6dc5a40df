using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// The formats of Naderi and Ruiz, Taillard, OR-Library and Vallada, Ruiz and Framinan, and their many copies.
/// All are a size line and a block of times, amid text, once or several times over.
/// </summary>
internal sealed class BenchmarkFile(Lines lines, ReadOptions options, OtherReadings readings)
{
    // As many as a file of Taillard's holds.
    private const int MostOffers = 10;

    /// <summary>Null if the text does not begin with a size, and so is a plain table.</summary>
    public static Shop? TryRead(Source source, string text, ReadOptions options, List<string> notes)
    {
        if (OtherFormats.ModelData(text) is { } format)
        {
            return new ModelData(source, text, format, options).Read(notes);
        }

        return TryReadAll(source, text, options) is { } entries ? Choose(source, entries, options, notes) : null;
    }

    /// <summary>Every instance, each read when it is reached. Null if the text is a plain table or a model's.</summary>
    public static IEnumerable<BenchmarkEntry>? TryReadAll(Source source, string text, ReadOptions options)
    {
        if (OtherFormats.ModelData(text) is not null)
        {
            return null;
        }

        OtherFormats.Refuse(source, text);
        var isTable = Path.GetExtension(source.File).ToLowerInvariant() is ".csv" or ".tsv";
        if (options.Header == false)
        {
            return null;
        }

        var readings = new OtherReadings(source, text, options);
        if (
            !isTable && new BenchmarkFile(new Lines(source, text, null), options, readings).TryReadText() is { } entries
        )
        {
            return entries;
        }

        var cells = new Lines(source, text, Separator.Of(text, options.DecimalMark).Character);
        var size = SizeLine.At(cells, cells.SkipText(0));
        return size is not null && SizeEvidence.IsSizeBeyondDoubt(cells, size)
            ? new BenchmarkFile(cells, options, readings).Entries(size)
            : null;
    }

    private IEnumerable<BenchmarkEntry>? TryReadText()
    {
        var size = SizeLine.At(lines, lines.SkipText(0));

        // Words above a size line only repeat it.
        var stated = SizeWords.Stated(lines);
        if (stated is not null && (size is null || size.Jobs != stated.Jobs || size.Machines != stated.Machines))
        {
            var isOtherSize = size is not null && SizeEvidence.IsBorneOut(lines, size);
            return Entries(isOtherSize ? size! : stated);
        }

        if (size is null)
        {
            return null;
        }

        var isBenchmark =
            SizeEvidence.IsSize(lines, size)
            || SizeEvidence.NameBetween(lines, 0, size.Start) is not null
            || TryWithoutRows(size) is not null;
        return isBenchmark ? Entries(size) : null;
    }

    // Every instance is read and checked, but only the chosen one is kept.
    private static Shop Choose(
        Source source,
        IEnumerable<BenchmarkEntry> entries,
        ReadOptions options,
        List<string> notes
    )
    {
        List<string> names = [];
        List<string> offers = [];
        BenchmarkEntry? chosen = null;
        foreach (var entry in entries)
        {
            var number = $"{names.Count + 1}";
            var name = entry.Shop.Name ?? number;
            names.Add(name);
            var label = entry.Shop.Name is null ? "" : $"{Wording.Printable(name)}, ";
            var size = OtherReadings.Size(entry.Shop.Jobs, entry.Shop.Machines);
            var key = name.All(char.IsAsciiLetterOrDigit) ? name : number;
            offers.Add(OtherReadings.Line($"--instance {key}", label + size));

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
            throw NoChoice(source, options.Instance, names, offers);
        }

        notes.AddRange(chosen.Notes);
        var shop = chosen.Shop;
        if (names.Count == 1)
        {
            return shop;
        }

        return shop with
        {
            Name = shop.Name ?? $"{Path.GetFileNameWithoutExtension(source.File)}-{options.Instance}",
            Layout = $"instance {options.Instance} of {names.Count}, {shop.Layout}",
        };
    }

    private IEnumerable<BenchmarkEntry> Entries(SizeLine first)
    {
        var size = first;
        var previousEnd = 0;
        while (size is not null)
        {
            var entry = SetupMatrices.AddTo(TryWithoutRows(size) ?? ReadRows(size), lines);
            var next = SizeEvidence.NextSize(lines, entry.End, size.Width);
            yield return entry with
            {
                Shop = entry.Shop with { Name = SizeEvidence.NameBetween(lines, previousEnd, size.Start) },
                Notes = [.. entry.Notes, .. NoteOnRest(entry.End, next?.Start ?? lines.Count)],
            };

            previousEnd = entry.End;
            size = next;
        }
    }

    private BenchmarkEntry? TryWithoutRows(SizeLine size)
    {
        if (!size.IsWithinLimits || size.IsNamed)
        {
            return null;
        }

        return JobRecords.TryRead(lines, size, options) ?? new NumberStream(lines, size, options, readings).TryRead();
    }

    private BenchmarkEntry ReadRows(SizeLine size)
    {
        var machinesFirst = GivesMachinesFirst(size);
        var fitsOnlySwapped = !machinesFirst && !size.IsWithinLimits && size.Swapped.IsWithinLimits;
        var offers = fitsOnlySwapped ? readings.ByRows() : "";
        if (offers != "")
        {
            throw lines.Source.Error(size.Numbers[1], $"{size.Announcement}, which is beyond the limit{offers}");
        }

        var read = machinesFirst ? size.Swapped with { IsNamed = true } : size;
        var entry = new TimesBlock(lines, read, options, readings).Read();
        List<string> notes = [.. entry.Notes];
        if (size.Others.Length > 0 && !size.HasSeed)
        {
            notes.Add($"Ignored {Wording.List(size.Others.Select(number => number.Text))} after the size.");
        }

        var layout = machinesFirst ? $"{entry.Shop.Layout}, the machines first in the size" : entry.Shop.Layout;
        return new BenchmarkEntry(entry.Shop with { Layout = layout }, entry.End, notes);
    }

    // Words above the size may say so, or machine numbers in the rows, or the user's word on what a row is.
    private bool GivesMachinesFirst(SizeLine size)
    {
        if (size.IsNamed || size.HasSeed || size.Jobs == size.Machines)
        {
            return false;
        }

        var row = lines[size.Times];
        var isLabelled = size.Start > 0 && SizeWords.PutsMachinesFirst(lines.Text(size.Start - 1));
        var pairsFitSwapped = row.Length == 2 * size.Jobs && size.Jobs > 1 && Routes.CountUp(Routes.InPairs(row));
        var rowsFitSwapped = options.Rows switch
        {
            RowsAre.Machines => row.Length == size.Machines,
            RowsAre.Jobs => row.Length == size.Jobs
                && row.Length != 2 * size.Machines
                && row.Length != size.Machines + 1,
            _ => false,
        };
        return isLabelled || (pairsFitSwapped && !size.Fits(row.Length)) || rowsFitSwapped;
    }

    private IEnumerable<string> NoteOnRest(int from, int to)
    {
        if (lines.SkipText(from) >= to)
        {
            return [];
        }

        var heading = lines.IsText(from) ? $", under {Wording.Quote(lines.Text(from).ToString())}" : "";
        var rest = lines.Describe(from, to) + heading;
        return [$"Ignored what follows the times, from line {lines[from][0].Line} on: {rest}."];
    }

    private static InputException NoChoice(Source source, string? wanted, List<string> names, List<string> offers)
    {
        var unknown = wanted is not null ? $"there is no instance {Wording.Quote(wanted)}; " : "";
        var held = $"{Wording.Count(names.Count, "instance")} ({Wording.List(names.Select(Wording.Printable))})";
        return source.Error(
            $"{unknown}the file holds {held}; pick one by name or number with --instance"
                + string.Concat(offers.Take(MostOffers))
        );
    }
}
