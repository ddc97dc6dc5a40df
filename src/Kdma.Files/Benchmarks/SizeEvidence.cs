namespace Kdma.Files.Benchmarks;

/// <summary>Tells the size of an instance from a row that looks like one, by the lines around it.</summary>
internal static class SizeEvidence
{
    private const string NameLabel = "instance ";

    // How many lines above its size line a further instance's name is looked for.
    private const int NameReach = 4;

    // The first row of a plain table may look like a size.
    // It is one if the rows below are of another width, or bear it out.
    public static bool IsSize(Lines lines, SizeLine size)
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
    public static bool IsSizeBeyondDoubt(Lines lines, SizeLine size)
    {
        var row = lines[size.Times];
        return row.Length != size.Width
            && row.All(word => word.IsNumber)
            && size.Width <= 2
            && size.Jobs > 1
            && IsBorneOut(lines, size);
    }

    public static bool IsBorneOut(Lines lines, SizeLine size)
    {
        var rows = lines.Count - size.Times;
        var width = lines[size.Times].Length;
        var rowPerJob = rows == size.Jobs && (width == size.Machines || width == 2 * size.Machines);
        var rowPerMachine = rows == size.Machines && width == size.Jobs;
        return rowPerJob || rowPerMachine;
    }

    // Further sections hold numbers too.
    // Another instance has a size line like the first, and a label or rows that fit it.
    public static SizeLine? NextSize(Lines lines, int after, int width)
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
    public static string? NameBetween(Lines lines, int from, int to)
    {
        bool IsName(int index) =>
            lines.Text(index).StartsWith(NameLabel, StringComparison.OrdinalIgnoreCase) && lines[index].Length == 2;

        return Enumerable.Range(from, to - from).Where(IsName).Select(index => lines[index][1].Text).LastOrDefault();
    }
}
