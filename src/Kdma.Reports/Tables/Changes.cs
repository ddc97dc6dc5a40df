namespace Kdma.Reports;

/// <summary>The tables of a review. Each holds only what differs between two versions of a study.</summary>
internal static class Changes
{
    public const string Absent = "–";

    private const string ReferenceMoved = "reference moved";
    private const string MeasureChanged = "measure changed";

    private static readonly Metric[] Metrics = [.. Metric.Indicators, .. CarbonByFactories.Metrics];
    private static readonly Column[] MoveColumns =
    [
        "Before",
        "After",
        "Change",
        "Instances moved",
        Column.Text("Effect"),
    ];

    /// <summary>The keys whose values differ, with null on a side that lacks the key.</summary>
    public static IEnumerable<(TKey Key, TValue? Before, TValue? After)> Between<TRow, TKey, TValue>(
        IEnumerable<TRow> before,
        IEnumerable<TRow> after,
        Func<TRow, TKey> key,
        Func<TRow, TValue?> value
    )
    {
        var old = before.ToLookup(key, value);
        var now = after.ToLookup(key, value);
        return now.Concat(old)
            .Select(group => group.Key)
            .Distinct()
            .Select(each => (Key: each, Before: old[each].FirstOrDefault(), After: now[each].FirstOrDefault()))
            .Where(change => !Equals(change.Before, change.After));
    }

    public static Table Of(string title, string note, Column[] columns, IEnumerable<TableCell[]> rows) =>
        new(Name: title, title, note, columns, [rows.ToArray()]);

    public static Table Effects(MainEffects before, MainEffects after)
    {
        static ShownLevel[] Levels(MainEffects effects) =>
            [.. effects.Rows.Select(row => new ShownLevel(row.Factor, effects.Text(row), row.MeanIgd, row.Best))];

        static IEnumerable<ShownLevel> Winners(MainEffects effects) => Levels(effects).Where(level => level.IsBest);

        List<TableCell[]> rows = [];
        var changes = Between(Levels(before), Levels(after), row => (row.Factor, row.Text), row => (double?)row.Igd);
        foreach (var ((factor, level), old, now) in changes)
        {
            rows.Add([factor, level, .. Move(old, now), Judged(Metric.Igd, old, now)]);
        }

        var winners = Between(Winners(before), Winners(after), row => row.Factor, row => row.Text)
            .Where(change => change is { Before: not null, After: not null })
            .Select(change => $" The best {change.Key} was {change.Before} and is {change.After}.");
        return Of(
            "Calibration",
            $"Mean IGD at each level.{string.Concat(winners)}",
            [Column.Text("Parameter"), "Value", "Before", "After", "Change", Column.Text("Effect")],
            rows
        );
    }

    public static Table Means(string title, MeanRow[] before, MeanRow[] after)
    {
        var experiment = new ExperimentChange(before, after);
        List<TableCell[]> rows = [];
        foreach (var algorithm in experiment.Algorithms)
        {
            foreach (var metric in Metrics)
            {
                if (Moved(experiment, algorithm.Algorithm, metric) is { } move)
                {
                    rows.Add([algorithm.Title, metric.Title, .. move]);
                }
            }
        }

        var note = $"Means over all instances.{EffectsExplained(rows)}";
        return Of(title, note, [.. TextColumns("Algorithm", "Result"), .. MoveColumns], rows);
    }

    /// <summary>The sensitivity stage has hundreds of means, so IGD stands for them.</summary>
    public static Table Readings(MeanRow[] before, MeanRow[] after)
    {
        static (string Reading, string Experiment) Key(MeanRow row) => (row.Reading, row.Experiment);
        var old = before.ToLookup(Key);
        var now = after.ToLookup(Key);
        List<TableCell[]> rows = [];
        foreach (var key in after.Concat(before).Select(Key).Distinct())
        {
            var experiment = new ExperimentChange([.. old[key]], [.. now[key]]);
            foreach (var algorithm in experiment.Algorithms)
            {
                if (Moved(experiment, algorithm.Algorithm, Metric.Igd) is { } move)
                {
                    rows.Add([key.Reading, key.Experiment, algorithm.Title, .. move]);
                }
            }
        }

        var note = $"Mean IGD.{EffectsExplained(rows)}";
        return Of("Sensitivity", note, [.. TextColumns("Reading", "Experiment", "Algorithm"), .. MoveColumns], rows);
    }

    public static Column[] TextColumns(params string[] titles) => [.. titles.Select(title => Column.Text(title))];

    private static string EffectsExplained(List<TableCell[]> rows)
    {
        string Explain(string effect, string meaning) =>
            rows.Any(row => row[^1].Text == effect) ? $" \"{effect}\": the algorithm's {meaning}." : "";

        return Explain(ReferenceMoved, "own fronts are unchanged, and it moved only because the reference front did")
            + Explain(MeasureChanged, "fronts and the reference front are unchanged, so the indicator's code changed");
    }

    // Null unless some instance's value differs.
    private static TableCell[]? Moved(ExperimentChange experiment, string algorithm, Metric metric)
    {
        double? Value(MeanRow row) => metric.Of(row);
        var before = experiment.Before(algorithm);
        var after = experiment.After(algorithm);
        var moved = Between(before, after, row => row.Instance, Value).Count();
        if (moved == 0)
        {
            return null;
        }

        var old = before.Average(Value);
        var now = after.Average(Value);
        var effect = experiment.CauseFor(algorithm) switch
        {
            CauseOfMove.ReferenceFront => ReferenceMoved,
            CauseOfMove.Measurement => MeasureChanged,
            _ => Judged(metric, old, now),
        };
        var instances = before.UnionBy(after, row => row.Instance).Count();
        return [.. Move(old, now), $"{moved} of {instances}", effect];
    }

    private static TableCell Judged(Metric metric, double? before, double? after)
    {
        if (before is not { } old || after is not { } now)
        {
            return "";
        }

        // Rounded as stored means are, so that the order of a sum decides nothing.
        return Rounding.Value(metric.Cost(now - old)) switch
        {
            < 0 => new TableCell("better", Bold: true),
            > 0 => new TableCell("worse", Bold: true),
            _ => "same mean",
        };
    }

    private static TableCell[] Move(double? before, double? after)
    {
        static string Shown(double? value) => value is { } known ? Numbers.Indicator(known) : Absent;
        var change = (before, after) switch
        {
            (null, _) => "new",
            (_, null) => "removed",
            (0, { } now) => Numbers.Signed(now, Numbers.IndicatorDecimals),
            ({ } old, { } now) => Numbers.PercentChange(now, baseline: old, decimals: 2),
        };
        return [Shown(before), Shown(after), change];
    }

    private sealed record ShownLevel(string Factor, string Text, double Igd, bool IsBest);
}
