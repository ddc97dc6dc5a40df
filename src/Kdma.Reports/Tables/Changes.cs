namespace Kdma.Reports;

/// <summary>The tables of a review. Each holds only what differs between two versions of a study.</summary>
internal static class Changes
{
    private const string Absent = "–";
    private static readonly Metric[] Metrics = [.. Metric.Indicators, .. CarbonByFactories.Metrics];

    /// <summary>The keys whose values differ, with null on a side that lacks the key.</summary>
    public static IEnumerable<(TKey Key, TValue? Before, TValue? After)> Between<TRow, TKey, TValue>(
        IEnumerable<TRow> before, IEnumerable<TRow> after, Func<TRow, TKey> key, Func<TRow, TValue?> value)
    {
        var (old, now) = (before.ToLookup(key, value), after.ToLookup(key, value));
        return now.Concat(old).Select(group => group.Key).Distinct()
            .Select(each => (Key: each, Before: old[each].FirstOrDefault(), After: now[each].FirstOrDefault()))
            .Where(change => !Equals(change.Before, change.After));
    }

    public static Table Verdicts(ClaimRow[] before, ClaimRow[] after) => Of(
        "Verdicts", "", [Column.Text("Claim"), Column.Text("Statement"), Column.Text("Judged in"), Column.Text("Before"), Column.Text("After")],
        from change in Between(before, after, claim => (claim.Claim, claim.Variant, Where: Where(claim)), claim => claim.Verdict)
        let statement = after.Concat(before).First(claim => claim.Claim == change.Key.Claim).Statement
        let name = ClaimTables.Name(change.Key.Claim, change.Key.Variant)
        select new Cell[] { name, statement, change.Key.Where, change.Before ?? Absent, new(change.After ?? Absent, Bold: true) });

    public static Table Effects(EffectRow[] before, EffectRow[] after) => Of(
        "Calibration", "Mean IGD at each level.", [Column.Text("Parameter"), "Value", "Before", "After", "Change"],
        Between(before, after, effect => (effect.Factor, effect.Value), effect => (double?)effect.MeanIgd)
            .Select(Cell[] (change) => [change.Key.Factor, Numbers.Plain(change.Key.Value), .. Move(change.Before, change.After)]));

    public static Table Means(string title, Scoreboard before, Scoreboard after) => Of(
        title, "Means over all instances.", [Column.Text("Algorithm"), Column.Text("Result"), "Before", "After", "Change", "Instances moved"],
        after.Entrants.Concat(before.Entrants).DistinctBy(entrant => entrant.Label).SelectMany(entrant =>
            Metrics.SelectMany(metric => Moved([entrant.Title, metric.Title], Rows(before, entrant), Rows(after, entrant), metric))));

    /// <summary>The sensitivity stage has hundreds of means, so IGD stands for them.</summary>
    public static Table Readings(MeanRow[] before, MeanRow[] after)
    {
        static (string Reading, string Experiment, string Algorithm) Key(MeanRow row) => (row.Reading, row.Experiment, row.Algorithm);
        var (old, now) = (before.ToLookup(Key), after.ToLookup(Key));
        return Of(
            "Sensitivity", "Mean IGD.",
            [Column.Text("Reading"), Column.Text("Experiment"), Column.Text("Algorithm"), "Before", "After", "Change", "Instances moved"],
            after.Concat(before).DistinctBy(Key)
                .SelectMany(row => Moved([row.Reading, row.Experiment, row.Title], [.. old[Key(row)]], [.. now[Key(row)]], Metric.Igd)));
    }

    private static string Where(ClaimRow claim) => claim.Scope == ClaimRow.Study ? "the whole study" : $"reading {claim.Reading}";

    private static MeanRow[] Rows(Scoreboard board, Entrant entrant) => [.. board.Where(row => row.Algorithm == entrant.Label).Instances];

    // One row if any instance's value differs, and none otherwise.
    private static IEnumerable<Cell[]> Moved(Cell[] heading, MeanRow[] before, MeanRow[] after, Metric metric)
    {
        double? Value(MeanRow row) => metric.Of(row);
        var moved = Between(before, after, row => row.Instance, Value).Count();
        var instances = before.UnionBy(after, row => row.Instance).Count();
        return moved == 0 ? [] : [[.. heading, .. Move(before.Average(Value), after.Average(Value)), $"{moved} of {instances}"]];
    }

    private static Cell[] Move(double? before, double? after)
    {
        static string Value(double? value) => value is { } known ? Numbers.Fixed(known, 6) : Absent;
        var change = (before, after) switch
        {
            (null, _) => "new",
            (_, null) => "removed",
            (0, { } now) => Numbers.Signed(now, 6),
            ({ } old, { } now) => $"{Numbers.Signed(-Numbers.Saving(now, old), 2)}%",
        };
        return [Value(before), Value(after), change];
    }

    private static Table Of(string title, string note, Column[] columns, IEnumerable<Cell[]> rows) => new(title, title, note, columns, [[.. rows]]);
}
