namespace Kdma.Analysis;

/// <summary>The value that the paper chooses for a factor.</summary>
internal sealed record PublishedLevel(string Factor, double Value);

/// <summary>What the calibration says about claims 1 and 2.</summary>
internal sealed class CalibrationFindings(Scoreboard calibration, IReadOnlyList<EffectRow> effects)
{
    /// <summary>
    /// Each factor matters more than the next: its worst level costs more IGD, against its best, than the next
    /// factor's.
    /// </summary>
    public Finding Order(string[] factors)
    {
        if (Obstacle(factors) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        List<Hypothesis> hypotheses = [];
        foreach (var (more, less) in factors.Zip(factors.Skip(1)))
        {
            var leads = Ranges(more).Zip(Ranges(less), (wider, narrower) => wider - narrower);
            hypotheses.Add(new Hypothesis($"{more} matters more than {less}", leads));
        }

        var ranges = effects
            .DistinctBy(effect => effect.Factor)
            .OrderBy(effect => effect.Rank)
            .Select(effect => $"{effect.Factor} {Numbers.Fixed(effect.Delta, 4)}");
        return new Finding($"Range of mean IGD: {string.Join(", ", ranges)}", hypotheses);
    }

    /// <summary>Each factor's published value has a lower IGD than each of its other levels.</summary>
    public Finding Best(PublishedLevel[] published)
    {
        if (Obstacle(published.Select(level => level.Factor)) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        List<Hypothesis> hypotheses = [];
        foreach (var (factor, value) in published)
        {
            var levels = Levels(factor);
            var chosen = levels.FirstOrDefault(level => level.Value == value);
            if (chosen is null)
            {
                return Finding.Untestable($"the calibration does not try {factor} {Numbers.Plain(value)}");
            }

            foreach (var other in levels.Where(level => level != chosen))
            {
                var statement = $"{factor} {Numbers.Plain(chosen.Value)} beats {Numbers.Plain(other.Value)}";
                hypotheses.Add(new Hypothesis(statement, Leads(chosen, other)));
            }
        }

        var winners = effects
            .Where(effect => effect.Best)
            .Select(effect => $"{effect.Factor} {Numbers.Plain(effect.Value)}");
        return new Finding($"Lowest mean IGD at {string.Join(", ", winners)}", hypotheses);
    }

    private string? Obstacle(IEnumerable<string> factors)
    {
        if (calibration.IsEmpty || effects.Count == 0)
        {
            return "the study has no calibration";
        }

        var unvaried = factors.FirstOrDefault(factor => Levels(factor).Length == 0);
        return unvaried is null ? null : $"the calibration does not vary {unvaried}";
    }

    private EffectRow[] Levels(string factor) =>
        [.. effects.Where(effect => effect.Factor.Equals(factor, StringComparison.OrdinalIgnoreCase))];

    // Per instance, the lead of a factor's best level over its worst.
    private IEnumerable<double> Ranges(string factor)
    {
        var levels = Levels(factor);
        var best = levels.Single(level => level.Best);
        var worst = levels.MaxBy(level => level.MeanIgd)!;
        return Leads(best, worst);
    }

    private IEnumerable<double> Leads(EffectRow level, EffectRow other)
    {
        var factors = effects.Select(effect => effect.Factor).Distinct().ToList();
        var column = factors.IndexOf(level.Factor);
        var responses = Taguchi.Responses(calibration, column, level.Level - 1);
        var otherResponses = Taguchi.Responses(calibration, column, other.Level - 1);
        return responses.Zip(otherResponses, (own, theirs) => theirs - own);
    }
}
