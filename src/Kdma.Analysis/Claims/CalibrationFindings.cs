using System.Diagnostics;

namespace Kdma.Analysis;

/// <summary>What the calibration says about claims on its factors and their levels.</summary>
internal sealed class CalibrationFindings(MainEffects effects)
{
    public Finding Of(Criterion claim) =>
        claim switch
        {
            MattersMost most => MattersMost(most.Factor),
            FactorOrder order => Order(order.Factors),
            BestLevels best => Best(best.Levels),
            _ => throw new UnreachableException(),
        };

    private Finding MattersMost(string factor)
    {
        if (Obstacle([factor]) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        string[] others = [.. effects.Factors.Select(levels => levels.Key).Except([Levels(factor)[0].Factor])];
        return others.Length == 0
            ? Finding.Untestable($"the calibration varies {factor} alone")
            : new Finding(DescribeRanges(), [.. others.Select(other => MattersMore(factor, other))]);
    }

    private Finding Order(IReadOnlyList<string> factors) =>
        Obstacle(factors) is { } obstacle
            ? Finding.Untestable(obstacle)
            : new Finding(DescribeRanges(), [.. factors.Zip(factors.Skip(1), MattersMore)]);

    /// <summary>Each claimed level has a lower IGD than each other level of its factor.</summary>
    private Finding Best(IReadOnlyList<ClaimedLevel> claimed)
    {
        if (Obstacle(claimed.Select(level => level.Factor)) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        List<Hypothesis> hypotheses = [];
        foreach (var (factor, value) in claimed)
        {
            var levels = Levels(factor);
            var chosen = levels.FirstOrDefault(level => effects.IsSpelled(level, value));
            if (chosen is null)
            {
                return Finding.Untestable($"the calibration does not try {factor} {value}");
            }

            foreach (var other in levels.Where(level => level.Level != chosen.Level))
            {
                var statement = $"{factor} {effects.Text(chosen)} beats {effects.Text(other)}";
                hypotheses.Add(new Hypothesis(statement, Leads(chosen, other)));
            }
        }

        var winners = effects.Rows.Where(level => level.Best).Select(level => $"{level.Factor} {effects.Text(level)}");
        return new Finding($"Lowest mean IGD at {string.Join(", ", winners)}", hypotheses);
    }

    /// <summary>One factor's worst level costs more IGD, against its best, than the other factor's.</summary>
    private Hypothesis MattersMore(string more, string less) =>
        new($"{more} matters more than {less}", Ranges(more).Zip(Ranges(less), (wider, narrower) => wider - narrower));

    private string DescribeRanges()
    {
        var ranges = effects
            .Rows.DistinctBy(effect => effect.Factor)
            .OrderBy(effect => effect.Rank)
            .Select(effect => $"{effect.Factor} {Numbers.Fixed(effect.Delta, 4)}");
        return $"Range of mean IGD: {string.Join(", ", ranges)}";
    }

    private string? Obstacle(IEnumerable<string> factors)
    {
        if (effects.Calibration.IsEmpty || effects.IsEmpty)
        {
            return "the study has no calibration";
        }

        var unvaried = factors.FirstOrDefault(factor => Levels(factor).Length == 0);
        return unvaried is null ? null : $"the calibration does not vary {unvaried}";
    }

    // A caller of MeasureEffects may have capitalised a name. A command's parameters may differ in case alone.
    private EffectRow[] Levels(string factor)
    {
        EffectRow[] Matching(StringComparison comparison) =>
            [.. effects.Rows.Where(effect => effect.Factor.Equals(factor, comparison))];

        var exact = Matching(StringComparison.Ordinal);
        return exact.Length > 0 ? exact : Matching(StringComparison.OrdinalIgnoreCase);
    }

    // Per instance, the lead of a factor's best level over its worst.
    private IEnumerable<double> Ranges(string factor)
    {
        var levels = Levels(factor);
        var best = levels.Single(level => level.Best);
        var worst = levels.MaxBy(level => level.MeanIgd)!;
        return Leads(best, worst);
    }

    private IEnumerable<double> Leads(EffectRow level, EffectRow other) =>
        effects.Responses(level).Zip(effects.Responses(other), (own, theirs) => theirs - own);
}
