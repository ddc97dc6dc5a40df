using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// The formats of Naderi and Ruiz, Taillard, OR-Library and Vallada, Ruiz and Framinan, and their many copies.
/// All are a size line and a block of times, amid text, once or several times over.
/// </summary>
internal sealed class BenchmarkFile(Lines lines, ReadOptions options, OtherReadings readings)
{
    private const string NameLabel = "instance ";

    // How many lines above its size line a further instance's name is looked for.
    private const int NameReach = 4;

    // As many as a file of Taillard's holds.
    private const int MostOffers = 10;

    /// <summary>Null if the text does not begin with a size, and so is a plain table.</summary>
    public static Shop? TryRead(Source source, string text, ReadOptions options, List<string> notes)
    {
        if (OtherFormats.ModelData(text) is { } format)
        {
            return new ModelData(source, text, format, options).Read(notes);
        }

        OtherFormats.Refuse(source, text);
        var isTable = Path.GetExtension(source.File).ToLowerInvariant() is ".csv" or ".tsv";
        if (options.Header == false)
        {
            return null;
        }

        var readings = new OtherReadings(source, text, options);
        if (
            !isTable
            && new BenchmarkFile(new Lines(source, text, null), options, readings).TryReadText(notes) is { } shop
        )
        {
            return shop;
        }

        var cells = new Lines(source, text, Separator.Of(text, options.DecimalMark).Character);
        var size = SizeLine.At(cells, cells.SkipText(0));
        return size is not null && IsSizeBeyondDoubt(cells, size)
            ? new BenchmarkFile(cells, options, readings).ReadChosen(size, notes)
            : null;
    }

    private Shop? TryReadText(List<string> notes)
    {
        var size = SizeLine.At(lines, lines.SkipText(0));

        // Words above a size line only repeat it.
        var stated = SizeWords.Stated(lines);
        if (stated is not null && (size is null || size.Jobs != stated.Jobs || size.Machines != stated.Machines))
        {
            var isOtherSize = size is not null && IsBorneOut(lines, size);
            return ReadChosen(isOtherSize ? size! : stated, notes);
        }

        if (size is null)
        {
            return null;
        }

        var isBenchmark =
            IsSize(lines, size) || NameBetween(lines, 0, size.Start) is not null || TryWithoutRows(size) is not null;
        return isBenchmark ? ReadChosen(size, notes) : null;
    }

    // Every instance is read and checked, but only the chosen one is kept.
    private Shop ReadChosen(SizeLine first, List<string> notes)
    {
        List<string> names = [];
        List<string> offers = [];
        BenchmarkEntry? chosen = null;
        foreach (var entry in Entries(first))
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
            throw NoChoice(names, offers);
        }

        notes.AddRange(chosen.Notes);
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

    private IEnumerable<BenchmarkEntry> Entries(SizeLine first)
    {
        var size = first;
        var previousEnd = 0;
        while (size is not null)
        {
            var entry = TryWithoutRows(size) ?? ReadRows(size);
            var next = NextSize(lines, entry.End, size.Width);
            yield return entry with
            {
                Shop = entry.Shop with { Name = NameBetween(lines, previousEnd, size.Start) },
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

    private InputException NoChoice(List<string> names, List<string> offers)
    {
        var unknown = options.Instance is { } wanted ? $"there is no instance {Wording.Quote(wanted)}; " : "";
        var held = $"{Wording.Count(names.Count, "instance")} ({Wording.List(names.Select(Wording.Printable))})";
        return lines.Source.Error(
            $"{unknown}the file holds {held}; pick one by name or number with --instance"
                + string.Concat(offers.Take(MostOffers))
        );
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
            var hasMachineNames = rows == size.Machines && row.Length == size.Jobs + 1;
            return row[0].IsNumber || size.Fits(row.Length) || hasJobNames || hasMachineNames;
        }

        var mayBeCutOff = size.Width == 2 && size.Machines == 2 && size.Jobs > rows;
        var namesFactories = size.Width > 1 && size.Numbers.Length > size.Width;
        var isTaillard = size.HasSeed && size.Fits(row.Length);
        return IsBorneOut(lines, size) || EndsAsAnnounced(lines, size) || mayBeCutOff || namesFactories || isTaillard;
    }

    // Two machines make rows as wide as the size, and another instance or section may follow them.
    private static bool EndsAsAnnounced(Lines lines, SizeLine size)
    {
        if (size is not { Width: 2, Machines: 2, Jobs: > 1, IsWithinLimits: true })
        {
            return false;
        }

        var following = Enumerable.Range(size.Times, (int)size.Jobs + 1);
        var rows = following.TakeWhile(line => lines[line] is [{ IsNumber: true }, { IsNumber: true }]).Count();
        var after = size.Times + (int)size.Jobs;
        return rows == size.Jobs && lines.SkipText(after) < lines.Count;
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
}
