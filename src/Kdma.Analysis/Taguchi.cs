namespace Kdma.Analysis;

/// <summary>An algorithm parameter that the calibration varies.</summary>
/// <param name="Name">The parameter's name.</param>
/// <param name="Levels">Its four values.</param>
public sealed record Factor(string Name, IReadOnlyList<double> Levels);

/// <summary>The orthogonal design of §5.2: three factors at four levels in sixteen configurations.</summary>
public static class Taguchi
{
    private const int Levels = 4;

    /// <summary>The rows of L16(4³). Each gives the three factors' levels, from 0.</summary>
    public static IReadOnlyList<IReadOnlyList<int>> L16 { get; } =
    [.. from a in Enumerable.Range(0, Levels) from b in Enumerable.Range(0, Levels) select new[] { a, b, a ^ b }];

    /// <summary>Per instance, the mean IGD of the four configurations that hold a factor at a level, both from 0.</summary>
    internal static double[] Responses(Scoreboard calibration, int factor, int level)
    {
        var columns = calibration
            .Entrants.Where((_, row) => L16[row][factor] == level)
            .Select(entrant => calibration.Values(Metric.Igd, entrant))
            .ToArray();
        return [.. calibration.Instances.Select((_, instance) => columns.Average(column => column[instance]))];
    }

    /// <summary>The main effects, from the mean response of each factor at each level.</summary>
    internal static IEnumerable<EffectRow> Effects(IReadOnlyList<Factor> factors, Func<int, int, double> response)
    {
        double[][] means =
        [
            .. factors.Select(
                (each, factor) => each.Levels.Select((_, level) => Rounding.Value(response(factor, level))).ToArray()
            ),
        ];
        double[] deltas = [.. means.Select(levels => Rounding.Value(levels.Max() - levels.Min()))];
        return from factor in Enumerable.Range(0, factors.Count)
            let rank = 1 + deltas.Count(delta => delta > deltas[factor])
            let best = Array.IndexOf(means[factor], means[factor].Min())
            from level in Enumerable.Range(0, Levels)
            select new EffectRow(
                factors[factor].Name,
                level + 1,
                factors[factor].Levels[level],
                means[factor][level],
                level == best,
                deltas[factor],
                rank
            );
    }
}
