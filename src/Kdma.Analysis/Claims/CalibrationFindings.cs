namespace Kdma.Analysis;

/// <summary>What the calibration says about claims 1 and 2.</summary>
internal static class CalibrationFindings
{
    /// <summary>Each factor matters more than the next: its worst level costs more IGD, against its best, than the next factor's.</summary>
    public static Finding Order(Scoreboard calibration, IReadOnlyList<EffectRow> effects, string[] names)
    {
        if (Obstacle(calibration, effects, names) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        IEnumerable<double> Range(string name)
        {
            var levels = Levels(effects, name);
            return Leads(
                calibration,
                effects,
                levels.Single(level => level.Best),
                levels.MaxBy(level => level.MeanIgd)!
            );
        }

        var ranges = effects
            .DistinctBy(effect => effect.Factor)
            .OrderBy(effect => effect.Rank)
            .Select(effect => $"{effect.Factor} {Numbers.Fixed(effect.Delta, 4)}");
        return new Finding(
            $"Range of mean IGD: {string.Join(", ", ranges)}",
            [
                .. names.Zip(names.Skip(1), (more, less) =>
                    new Hypothesis($"{more} matters more than {less}", Range(more).Zip(Range(less), (a, b) => a - b))
                ),
            ]
        );
    }

    /// <summary>Each factor's published value has a lower IGD than each of its other levels.</summary>
    public static Finding Best(
        Scoreboard calibration,
        IReadOnlyList<EffectRow> effects,
        (string Name, double Value)[] published
    )
    {
        var untried = published
            .Where(each => !Levels(effects, each.Name).Any(level => level.Value == each.Value))
            .Select(each => $"the calibration does not try {each.Name} {Numbers.Plain(each.Value)}");
        if (
            (Obstacle(calibration, effects, published.Select(each => each.Name)) ?? untried.FirstOrDefault()) is
            { } obstacle
        )
        {
            return Finding.Untestable(obstacle);
        }

        var winners = effects
            .Where(effect => effect.Best)
            .Select(effect => $"{effect.Factor} {Numbers.Plain(effect.Value)}");
        var hypotheses =
            from each in published
            let levels = Levels(effects, each.Name)
            let chosen = levels.First(level => level.Value == each.Value)
            from other in levels.Where(level => level != chosen)
            select new Hypothesis(
                $"{each.Name} {Numbers.Plain(chosen.Value)} beats {Numbers.Plain(other.Value)}",
                Leads(calibration, effects, chosen, other)
            );
        return new Finding($"Lowest mean IGD at {string.Join(", ", winners)}", [.. hypotheses]);
    }

    private static string? Obstacle(
        Scoreboard calibration,
        IReadOnlyList<EffectRow> effects,
        IEnumerable<string> names
    ) =>
        calibration.IsEmpty || effects.Count == 0
            ? "the study has no calibration"
            : names
                .Where(name => Levels(effects, name).Length == 0)
                .Select(name => $"the calibration does not vary {name}")
                .FirstOrDefault();

    private static EffectRow[] Levels(IReadOnlyList<EffectRow> effects, string name) =>
        [.. effects.Where(effect => effect.Factor.Equals(name, StringComparison.OrdinalIgnoreCase))];

    private static IEnumerable<double> Leads(
        Scoreboard calibration,
        IReadOnlyList<EffectRow> effects,
        EffectRow level,
        EffectRow other
    )
    {
        var column = effects.Select(effect => effect.Factor).Distinct().ToList().IndexOf(level.Factor);
        return Taguchi
            .Responses(calibration, column, other.Level - 1)
            .Zip(Taguchi.Responses(calibration, column, level.Level - 1), (theirs, own) => theirs - own);
    }
}
