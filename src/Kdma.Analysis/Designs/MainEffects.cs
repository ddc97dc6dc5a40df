namespace Kdma.Analysis;

/// <summary>A calibration's results: the effect of each level, its exact value, and the runs behind it.</summary>
internal sealed class MainEffects
{
    private readonly ILookup<(string Factor, int Level), DesignRow> uses;

    /// <param name="calibration">The means of each configuration.</param>
    /// <param name="effects">The stored effects.</param>
    /// <param name="design">Empty for results that do not state their design, which is then the paper's.</param>
    public MainEffects(Scoreboard calibration, IReadOnlyList<EffectRow> effects, IReadOnlyList<DesignRow> design)
    {
        static Factor AsFactor(IGrouping<string, EffectRow> levels) =>
            new(levels.Key, [.. levels.Select(level => level.Value)]);

        Calibration = calibration;
        Rows = effects;
        Design = design.Count > 0 ? design : CalibrationDesign.L16(Factors.Select(AsFactor)).Rows(calibration);
        uses = Design.ToLookup(row => (row.Factor, row.Level));
    }

    public Scoreboard Calibration { get; }

    public IReadOnlyList<EffectRow> Rows { get; }

    public IReadOnlyList<DesignRow> Design { get; }

    public bool IsEmpty => Rows.Count == 0;

    /// <summary>Each factor's levels, in the declared order.</summary>
    public IEnumerable<IGrouping<string, EffectRow>> Factors => Rows.GroupBy(row => row.Factor);

    /// <summary>The name for a sentence: "L9 design" or "full factorial design".</summary>
    public string DesignTitle =>
        Design switch
        {
            [] => $"{nameof(Taguchi.L16)} design",
            [{ Design: DesignMatrix.FactorialName }, ..] => "full factorial design",
            _ => $"{Design[0].Design} design",
        };

    /// <summary>The level in a table or a sentence, whatever its type.</summary>
    public string Text(EffectRow level) => ValueOf(level).Shown();

    /// <summary>Whether a declaration that says this means this level.</summary>
    public bool IsSpelled(EffectRow level, string text) => ValueOf(level).IsSpelled(text);

    /// <summary>How many configurations hold this level.</summary>
    public int Uses(EffectRow level) => uses[(level.Factor, level.Level)].Count();

    /// <summary>Per instance, the mean IGD of the configurations that hold this level.</summary>
    public double[] Responses(EffectRow level) => Responses(Calibration, uses[(level.Factor, level.Level)]);

    /// <summary>The main effects: each level's mean response, and each factor's winner, range and rank.</summary>
    public static IEnumerable<EffectRow> Measure(Scoreboard calibration, CalibrationDesign design)
    {
        var uses = design.Rows(calibration).ToLookup(row => (row.Factor, row.Level));
        double Mean(string factor, int level) =>
            Rounding.Value(Responses(calibration, uses[(factor, level)]).Average());
        double[] MeansOf(DesignFactor factor) => [.. factor.Levels.Select((_, level) => Mean(factor.Name, level + 1))];

        var means = design.Factors.Select(MeansOf).ToArray();
        var deltas = means.Select(levels => Rounding.Value(levels.Max() - levels.Min())).ToArray();
        foreach (var (column, factor) in design.Factors.Index())
        {
            var delta = deltas[column];
            var rank = 1 + deltas.Count(other => other > delta);
            var best = Array.IndexOf(means[column], means[column].Min());
            foreach (var (level, mean) in means[column].Index())
            {
                var value = factor.Levels[level].Number();
                yield return new EffectRow(factor.Name, level + 1, value, mean, level == best, delta, rank);
            }
        }
    }

    /// <summary>A level's exact value. Results that do not state their design have only numbers.</summary>
    public static FactorLevel ValueOf(EffectRow level, IEnumerable<DesignRow> design) =>
        design.FirstOrDefault(row => row.Factor == level.Factor && row.Level == level.Level) is { } stated
            ? new FactorLevel(stated.Value, stated.IsText)
            : FactorLevel.Of(level.Value);

    private FactorLevel ValueOf(EffectRow level) => ValueOf(level, uses[(level.Factor, level.Level)]);

    private static double[] Responses(Scoreboard calibration, IEnumerable<DesignRow> uses)
    {
        var columns = uses.Select(use => calibration.Values(Metric.Igd, calibration.Find(use.Algorithm)!)).ToArray();
        return [.. calibration.Instances.Select((_, instance) => columns.Average(column => column[instance]))];
    }
}
