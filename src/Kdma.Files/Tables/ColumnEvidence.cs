namespace Kdma.Files.Tables;

/// <summary>Why a column of numbers may be no machine, by its heading and its place.</summary>
internal sealed class ColumnEvidence
{
    private readonly FramedTable table;
    private readonly Frame frame;
    private readonly List<int> candidates;
    private readonly int? label;
    private readonly Dictionary<int, StatedUnit> units;
    private readonly List<List<int>> series;
    private readonly HashSet<int> withDurations;

    /// <param name="table">The rows of jobs.</param>
    /// <param name="candidates">The columns that would be machines.</param>
    /// <param name="label">The column of job names.</param>
    public ColumnEvidence(FramedTable table, List<int> candidates, int? label)
    {
        this.table = table;
        this.candidates = candidates;
        this.label = label;
        frame = table.Frame;
        units = candidates.ToDictionary(column => column, column => StatedUnit.Of(frame, column));
        series = FindSeries();
        withDurations = [.. candidates.Where(frame.HoldsDurations)];
    }

    /// <summary>
    /// Sets of columns of which only one may be the times: numbered series, or groups that repeat names.
    /// </summary>
    public List<List<int>> Rivals()
    {
        if (
            series.Count > 1
            && series.TrueForAll(each => each.Count == series[0].Count)
            && series.Exists(IsSeriesOfTimes)
        )
        {
            return series;
        }

        var named = candidates.FindAll(column => frame.Heading(column) != "");
        string[] Words(int column) => frame.Heading(column).Split([' ', '_', '-'], 2);
        List<List<int>> Alike(Func<int, string> key) => [.. named.GroupBy(key).Select(same => same.ToList())];
        static bool AreEven(List<List<int>> sets) =>
            sets.Count > 1 && sets.TrueForAll(set => set.Count == sets[0].Count && set.Count > 1);

        // "Saw, Lathe, Saw, Lathe", or "Saw run, Saw wait, Lathe run, Lathe wait".
        var byFirstWord = Alike(column => Words(column)[0]);
        var differAlike =
            AreEven(Alike(column => Words(column).ElementAtOrDefault(1) ?? ""))
            && !named.Exists(column => Vocabulary.HasDigit(Words(column).ElementAtOrDefault(1) ?? ""));
        var groups = differAlike ? byFirstWord : Alike(frame.Heading);
        if (!AreEven(groups))
        {
            return [];
        }

        var turns = Enumerable.Range(0, groups[0].Count).Select(turn => groups.ConvertAll(same => same[turn]));
        var mayBeTurned = differAlike || named.Exists(column => frame.DetailsOf(column).Length > 0);
        return mayBeTurned ? [.. turns, .. groups] : [.. turns];
    }

    /// <summary>How its heading or its place sets a column off from the machines.</summary>
    public string? OddHeading(int column)
    {
        var others = candidates.FindAll(other => other != column);
        var heading = frame.Heading(column);
        if (Vocabulary.MentionsSetup(frame.FullHeading(column)))
        {
            return "it may hold setup times";
        }

        if (
            Vocabulary.MayHeadFigures(heading)
            && others.Exists(other => !Vocabulary.MayHeadFigures(frame.Heading(other)))
        )
        {
            return "its heading may be that of a code or a count";
        }

        if (UnitWords.HeadsDays(heading) && others.Exists(other => !UnitWords.HeadsDays(frame.Heading(other))))
        {
            return "it counts days";
        }

        if (units[column].IsRate && others.Exists(other => !units[other].IsRate))
        {
            return "it holds a rate";
        }

        var main = series.Find(IsSeriesOfTimes) ?? series.Find(each => each.Count > 2);
        if (main is not null && !BelongsTo(main, column))
        {
            return $"it is not named like {table.Describe(main[0])}";
        }

        var saysNoTime = !SaysTime(column) && !withDurations.Contains(column);
        if (saysNoTime && withDurations.Count * 2 > candidates.Count)
        {
            return "the others hold durations, and it holds bare numbers";
        }

        if (saysNoTime && candidates.Count(SaysTime) >= Math.Min(2, others.Count) && others.Exists(SaysTime))
        {
            return "the other headings say that they are times, and its own does not";
        }

        if (frame.DetailsOf(column).Length == 0 && others.Count(other => frame.DetailsOf(other).Length > 0) > 1)
        {
            return "it stands outside the heading over the others";
        }

        var isUnheaded = heading == "" && others.Exists(other => frame.Heading(other) != "");
        return isUnheaded ? "it has no heading" : null;
    }

    public string? OddPlace(int column)
    {
        if (table.IsColumnHidden(column) && table.Options.Hidden is null)
        {
            return "it is hidden";
        }

        if (column < label && label < candidates[^1])
        {
            return "it stands before the jobs' names";
        }

        // Where empty columns part all the machines, they set none apart.
        var gaps = candidates.Skip(1).Where(FollowsGap).ToList();
        var isSetApart = gaps.Count > 0 && column >= gaps[0] && gaps.Count < candidates.Count - 1;
        var continuesSeries = series.Exists(each => each.Contains(column) && each.Contains(candidates[0]));
        return isSetApart && !continuesSeries ? $"an empty {table.ColumnWord} sets it apart" : null;
    }

    private bool FollowsGap(int column) => table.ColumnNumber(column) > table.ColumnNumber(column - 1) + 1;

    private bool SaysTime(int column) =>
        units[column].Unit is not null
        || units[column].IsPerPiece
        || frame.DetailsOf(column).Any(Vocabulary.HeadsTimes);

    private bool IsSeriesOfTimes(List<int> alike) => Vocabulary.NamesTime(frame.Heading(alike[0]));

    // "M3 oven" belongs to the series too, and so does "Oven 1" beside "Saw 1" and "Saw 2".
    private bool BelongsTo(List<int> main, int column)
    {
        var heading = frame.Heading(column);
        var isNumberedMachine =
            !IsSeriesOfTimes(main) && series.Exists(each => each.Contains(column) && each.Count != main.Count);
        return Vocabulary.NamesTime(heading)
            || isNumberedMachine
            || Vocabulary.Stem(heading).StartsWith(Vocabulary.Stem(frame.Heading(main[0])), StringComparison.Ordinal);
    }

    // A series is two or more columns whose headings differ only in their numbers.
    private List<List<int>> FindSeries() =>
        [
            .. candidates
                .Where(column => Vocabulary.HasDigit(frame.Heading(column)))
                .GroupBy(column => Vocabulary.Stem(frame.Heading(column)))
                .Select(alike => alike.ToList())
                .Where(alike => alike.Count > 1),
        ];
}
