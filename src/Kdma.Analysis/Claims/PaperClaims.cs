namespace Kdma.Analysis;

/// <summary>The nine claims, with the figures that the paper (arXiv:2404.18953) gives for them.</summary>
internal static class PaperClaims
{
    private static readonly string[] Baselines = ["nsga2", "moead", "wasfga"];

    public static IEnumerable<Claim> OnCalibration(Scoreboard calibration, IReadOnlyList<EffectRow> effects)
    {
        var findings = new CalibrationFindings(calibration, effects);
        return
        [
            new(
                1,
                "Population size matters most, then mutation, then crossover",
                "Range of mean IGD: population 0.0454, mutation 0.0347, crossover 0.0030 (Table 3)",
                findings.Order(["population", "mutation", "crossover"])
            ),
            new(
                2,
                "The best parameters are population 100, crossover 0.9 and mutation 0.2",
                "100, 0.9, 0.2 (§5.2), although its Table 3 is lowest at 200, 0.7, 0.1",
                findings.Best([new("population", 100), new("crossover", 0.9), new("mutation", 0.2)])
            ),
        ];
    }

    public static IEnumerable<Claim> OnAblation(Scoreboard ablation) =>
        [
            .. Beats(
                3,
                "The collaborative initialisation improves Spread, GD and IGD",
                "Plots only (Figures 9–11)",
                ablation,
                ["without-init"],
                Metric.Spread,
                Metric.Gd,
                Metric.Igd
            ),
            .. Beats(
                4,
                "The local search improves GD and IGD",
                "Plots only (Figures 10–11)",
                ablation,
                ["without-local"],
                Metric.Gd,
                Metric.Igd
            ),
            new(
                5,
                "Switching machines off lowers carbon for every number of factories",
                "A plot only (Figure 12)",
                ContestFindings.SavesCarbon(ablation)
            ),
        ];

    public static IEnumerable<Claim> OnComparison(Scoreboard comparison) =>
        [
            .. Beats(
                6,
                "KDMA beats NSGA-II, MOEA/D and WASF-GA on Spread",
                "0.751 against 0.697, 0.729, 0.634, taking higher as better (Table 4)",
                comparison,
                Baselines,
                Metric.Spread
            ),
            .. Beats(
                7,
                "KDMA beats NSGA-II, MOEA/D and WASF-GA on GD",
                "0.139 against 0.180, 0.151, 0.253 (Table 5)",
                comparison,
                Baselines,
                Metric.Gd
            ),
            .. Beats(
                8,
                "KDMA beats NSGA-II, MOEA/D and WASF-GA on IGD",
                "0.125 against 0.161, 0.149, 0.187 (the means of Table 6's rows)",
                comparison,
                Baselines,
                Metric.Igd
            ),
            LeadGrows(comparison, relative: true),
            LeadGrows(comparison, relative: false),
        ];

    private static Claim LeadGrows(Scoreboard comparison, bool relative) =>
        new(
            9,
            "KDMA's lead is clearest on large instances",
            "No figure given (§5.4)",
            ContestFindings.LeadGrows(comparison, Baselines, relative),
            relative ? ClaimRow.Standard : ClaimRow.AbsoluteLead
        );

    // The paper's GD formula and its prose disagree, and it takes a higher Spread as better, so both are judged both
    // ways.
    private static IEnumerable<Claim> Beats(
        int number,
        string statement,
        string paper,
        Scoreboard board,
        string[] rivals,
        params Metric[] metrics
    )
    {
        Claim Variant(string name, Metric usual, Metric other)
        {
            Metric[] replaced = [.. metrics.Select(metric => metric == usual ? other : metric)];
            return new Claim(number, statement, paper, ContestFindings.Beats(board, rivals, replaced), name);
        }

        yield return new Claim(number, statement, paper, ContestFindings.Beats(board, rivals, metrics));
        if (metrics.Contains(Metric.Gd))
        {
            yield return Variant(ClaimRow.MeanGd, Metric.Gd, Metric.MeanGd);
        }

        if (metrics.Contains(Metric.Spread))
        {
            yield return Variant(ClaimRow.HigherSpread, Metric.Spread, Metric.Spread with { HigherIsBetter = true });
        }
    }
}
